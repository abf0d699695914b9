import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';

export interface Run {
  output: string;
  killed: boolean;
  /** From the moment that the work began. */
  milliseconds: number;
}

interface Plan {
  args: string[];
  /** True once the work is under way, so that kills land in it rather than in start-up. */
  hasBegun(output: string): boolean;
  killAfterMs?: number;
}

/** Runs Node and, if asked, sends SIGKILL to it and all its workers at once, as a power cut to the app would. */
export async function run({ args, hasBegun, killAfterMs }: Plan): Promise<Run> {
  const child = spawn(process.execPath, args, { detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  let [output, errors, ended] = ['', '', false];
  child.stdout.on('data', (data) => (output += data));
  child.stderr.on('data', (data) => (errors += data));
  const closed = once(child, 'close').finally(() => (ended = true));
  while (!ended && !hasBegun(output)) await sleep(2);
  const began = performance.now();
  if (killAfterMs !== undefined) {
    await Promise.race([closed, sleep(killAfterMs)]);
    if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL');
  }
  const [code, signal] = await closed;
  if (code) throw new Error(`${args.join(' ')} exited with ${code}: ${errors}`);
  return { output, killed: signal === 'SIGKILL', milliseconds: performance.now() - began };
}
