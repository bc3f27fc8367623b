import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, dirname } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

export interface RunOptions {
  cwd: string;
  env?: Record<string, string>;
  /** Folders to look for commands in first. */
  path?: string[];
}

export interface Outcome {
  code: number | null;
  /** Both streams, without colours. */
  output: string;
}

export interface Running {
  /** Settles when the output matches, counting from the last match. Fails if the process ends first. */
  waitFor(pattern: RegExp): Promise<void>;
  type(text: string): void;
  /** Ends the process and those that it started. */
  stop(): Promise<Outcome>;
  outcome: Promise<Outcome>;
}

/** A user's shell: the Node that runs the tests, and nothing of the npm script or the checkout around them. */
function userEnvironment(tools: string[] = []): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle)_|npm_config_(local_)?prefix|npm_config_user_agent|NX_|JEST_|INIT_CWD$|NODE_ENV$)/.test(
        name,
      ),
  );
  const path = (process.env['PATH'] ?? '').split(delimiter).filter((folder) => !folder.includes('node_modules'));
  return {
    ...Object.fromEntries(inherited),
    PATH: [...tools, dirname(process.execPath), ...path].join(delimiter),
    // In CI, Nx skips sync generators and pnpm refuses to update its lock file.
    CI: 'false',
    NX_DAEMON: 'false',
    NX_NO_CLOUD: 'true',
    NX_TUI: 'false',
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
  };
}

/** Starts a shell command that can be stopped. It never blocks, so a server in this process can answer it. */
export function start(command: string, options: RunOptions): Running {
  return launch(command, options, process.platform !== 'win32');
}

/** @param ownGroup Lets `stop` reach all that the command starts, but puts it out of reach of a Ctrl-C. */
function launch(command: string, { cwd, env, path }: RunOptions, ownGroup = false): Running {
  const child = spawn(command, { cwd, env: { ...userEnvironment(path), ...env }, shell: true, detached: ownGroup });
  let raw = '';
  let matched = 0;
  let onOutput = (): void => undefined;
  const output = (): string => stripVTControlCharacters(raw);
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => {
      raw += text;
      onOutput();
    });
  }
  const outcome = once(child, 'close').then(([code]) => ({ code, output: output() }));
  return {
    outcome,
    type: (text) => void child.stdin.write(text),
    stop() {
      const isRunning = child.exitCode === null && child.signalCode === null;
      if (child.pid && isRunning) process.kill(ownGroup ? -child.pid : child.pid);
      return outcome;
    },
    waitFor: (pattern) =>
      new Promise((resolve, reject) => {
        onOutput = () => {
          const match = pattern.exec(output().slice(matched));
          if (!match) return;
          matched += match.index + match[0].length;
          onOutput = () => undefined;
          resolve();
        };
        onOutput();
        void outcome.then(() => reject(new Error(`${command} ended without printing ${pattern}:\n${output()}`)));
      }),
  };
}

/** Runs a command that has to succeed, and gives its output. */
export async function run(command: string, options: RunOptions): Promise<string> {
  const { code, output } = await launch(command, options).outcome;
  if (code !== 0) throw new Error(`${command} exited with ${code}:\n${output}`);
  return output;
}

/** Runs a command that has to fail, and gives its output. */
export async function runFailing(command: string, options: RunOptions): Promise<string> {
  const { code, output } = await launch(command, options).outcome;
  if (code === 0) throw new Error(`${command} should have failed:\n${output}`);
  return output;
}
