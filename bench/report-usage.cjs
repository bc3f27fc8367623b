// Preloaded into each measured process. Worker threads count towards their process.
const { appendFileSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');

if (isMainThread) {
  process.on('exit', () => appendFileSync(process.env.BENCH_USAGE, `${JSON.stringify(process.resourceUsage())}\n`));
}
