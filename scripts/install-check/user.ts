// Runs programs as a user would: on the machine's own Node, with nothing of this checkout's npm settings.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { delimiter } from 'node:path';
import { setTimeout } from 'node:timers/promises';

/** A program and its first arguments. */
export type Program = [string, ...string[]];

const patienceMs = 120_000;

function userEnvironment(): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_/.test(name));
  const folders = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.includes('node_modules'));
  // Set-up has just filled npm's cache.
  const quick = { npm_config_prefer_offline: 'true', npm_config_audit: 'false' };
  return { ...Object.fromEntries(inherited), ...quick, PATH: folders.join(delimiter) };
}

/** Returns standard output; throws if the program fails. npm gives up when a connection drops, so it gets more tries. */
export function run([program, ...words]: Program, cwd: string, tries = 3): string {
  const env = userEnvironment();
  const { status, stdout, stderr, error } = spawnSync(program, words, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0 && tries > 1 && /npm (error|ERR!) network/.test(stderr))
    return run([program, ...words], cwd, tries - 1);
  if (status !== 0) throw error ?? new Error(`${[program, ...words].join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** Keeps a program running until `isDone` finds what it waits for, then stops it as Ctrl-C would. */
export async function runUntil(
  [program, ...words]: Program,
  env: NodeJS.ProcessEnv,
  isDone: (output: string) => boolean | Promise<boolean>,
): Promise<void> {
  const child = spawn(program, words, { env: { ...userEnvironment(), ...env } });
  const closed = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  try {
    for (const deadline = Date.now() + patienceMs; !(await isDone(output)); await setTimeout(250))
      if (child.exitCode !== null || Date.now() > deadline)
        throw new Error(`${program} did not get there:\n${output}`);
  } finally {
    child.kill('SIGINT');
    await closed;
  }
}
