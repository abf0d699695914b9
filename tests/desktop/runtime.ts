// What tests need from the machine: an Electron and a display.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { installedElectron } from '../../src/main/desktop/electron-binary.ts';
import { hasDisplay } from '../../src/main/desktop/launch.ts';
import { onPath } from '../support/needs.ts';

const standIn = resolve(import.meta.dirname, '../../../shared/tools/electron-runtime');

/** The Electron that we ship if its binary is here, else the older one that `electron-runtime` takes from npm. */
export function findElectron():
  { binary: string; missing?: undefined } | { binary?: undefined; missing: string } {
  if (!hasDisplay() && !onPath('Xvfb')) return { missing: 'there is no display, and Xvfb is not installed' };
  const installed = installedElectron();
  if (installed) return { binary: installed };
  const advice = 'Electron’s binary is not installed (run "npx install-electron")';
  if (!existsSync(standIn) || `${process.platform}-${process.arch}` !== 'linux-x64')
    return { missing: advice };
  try {
    const binary = execFileSync('bash', [standIn], { encoding: 'utf8' }).trim();
    const absent = execFileSync('ldd', [binary], { encoding: 'utf8' }).match(/\S+(?= => not found)/g);
    return absent ? { missing: `Electron needs ${absent.join(', ')}` } : { binary };
  } catch {
    return { missing: `${advice}, and ${standIn} failed` };
  }
}

export interface Display {
  env: Record<string, string>;
  close(): void;
}

/** The machine's display, or a virtual one where there is none. */
export async function openDisplay(): Promise<Display> {
  if (hasDisplay()) return { env: {}, close: () => undefined };
  const server = spawn(
    'Xvfb',
    ['-displayfd', '3', '-screen', '0', '1600x1000x24', '-nolisten', 'tcp', '-noreset'],
    {
      stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
    },
  );
  const [number] = await Promise.race([once(server.stdio[3] as Readable, 'data'), once(server, 'exit')]);
  if (server.exitCode !== null) throw new Error(`Xvfb exited with code ${server.exitCode}.`);
  return { env: { DISPLAY: `:${String(number).trim()}` }, close: () => void server.kill() };
}
