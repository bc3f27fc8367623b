// Installs the checkout's packages where any is missing, so that `npm test` and `npm run demo` work on a fresh clone.
// It runs on the machine's own Node; the scripts after it get Node 24, which is one of those packages.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const packages = Object.keys({ ...dependencies, ...devDependencies });

if (packages.some((name) => !existsSync(`node_modules/${name}/package.json`))) {
  console.log('Installing packages.');
  // Without the log level, each package that wants a newer Node than the machine's would warn.
  execSync(`npm ${existsSync('node_modules') ? 'install' : 'ci'} --include=dev --loglevel=error`, { stdio: 'inherit' });
}
