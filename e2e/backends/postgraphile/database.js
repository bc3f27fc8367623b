import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, globSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** Debian keeps the server's programs off the PATH. */
const [initdb] = globSync('/usr/lib/postgresql/*/bin/initdb');
const program = (name) => (initdb ? join(dirname(initdb), name) : name);

/** PostgreSQL refuses to run as root. */
function owner() {
  if (process.getuid() !== 0) return {};
  const idOf = (flag) => Number(execFileSync('id', [flag, 'postgres']));
  return { uid: idOf('-u'), gid: idOf('-g') };
}

/** Starts a PostgreSQL of its own, on a socket in a temporary folder, and gives its address. It ends with this process. */
export async function startDatabase(sqlFile) {
  const folder = mkdtempSync(join(tmpdir(), 'postgres-'));
  const options = { ...owner(), cwd: folder };
  if (options.uid) chownSync(folder, options.uid, options.gid);
  execFileSync(
    program('initdb'),
    ['-D', 'data', '-U', 'postgres', '--auth=trust', '--no-sync', '--no-locale'],
    options,
  );

  // Without -p it would take its port from the environment, and the socket is named after the port.
  const server = spawn(program('postgres'), ['-D', 'data', '-F', '-k', folder, '-h', '', '-p', '5432'], options);
  server.on('exit', () => {
    rmSync(folder, { recursive: true, force: true });
    process.exit();
  });
  process.on('SIGTERM', () => server.kill('SIGQUIT'));
  let log = '';
  server.stderr.on('data', (text) => (log += text)).pipe(process.stderr);
  while (!log.includes('ready to accept connections')) await once(server.stderr, 'data');

  const url = `postgres://postgres@localhost:5432/postgres?host=${encodeURIComponent(folder)}`;
  execFileSync(program('psql'), [url, '--set=ON_ERROR_STOP=1'], { input: readFileSync(sqlFile) });
  return url;
}
