// Jest loads every module anew for each test file. TypeScript takes half a second for that and keeps no state that a
// test could disturb, so it is loaded outside Jest's sandbox, once for each worker.
const { runInThisContext } = require('node:vm');

const { createRequire } = runInThisContext('process').getBuiltinModule('node:module');

module.exports = createRequire(module.filename)('typescript');
