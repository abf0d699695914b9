// Runs in the command line's Node, outside Electron.
import { spawn, type ChildProcess } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { messageOf, UserError } from '../base/errors.ts';
import { packagePath } from '../base/locations.ts';
import { downloadElectron, installedElectron } from './electron-binary.ts';
import { logFile } from './log.ts';
import { quitSwitch, startSignals } from './start-signals.ts';

/** No window can be shown here. The message says why. */
export class NoWindow extends Error {}

export function hasDisplay(): boolean {
  if (process.platform === 'win32' || process.platform === 'darwin') return true;
  return Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Chromium refuses to start as root with its sandbox. */
export function sandboxSwitches(): string[] {
  return process.getuid?.() === 0 ? ['--no-sandbox'] : [];
}

async function findElectron(say: (text: string) => void): Promise<string> {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (!installedElectron() && !override) {
    say('Downloading Electron, which is needed once for the window…');
    let tenthsSaid = 0;
    const sayProgress = (fraction: number): void => {
      const tenths = Math.floor(fraction * 10);
      if (tenths > tenthsSaid) say(`  ${(tenthsSaid = tenths) * 10}%`);
    };
    await downloadElectron(sayProgress).catch((error) => {
      throw new NoWindow(`Electron's binary could not be downloaded (${messageOf(error)})`);
    });
  }
  const binary = installedElectron();
  if (!binary) throw new NoWindow(`there is no Electron binary in ${override ?? 'the electron package'}`);
  return binary;
}

/** Among Chromium's chatter, the line most likely to say why it stopped. */
function likelyCause(lines: string[]): string | undefined {
  const cause = lines.find((line) => /FATAL|error while loading|Missing X server/.test(line)) ?? lines.at(-1);
  return cause?.replace(/^\[.*?\] /, '');
}

/** Ubuntu 24.04's AppArmor denies Chromium the namespaces that it wants. Its other sandbox has to belong to root. */
function sandboxAdvice(binary: string, lines: string[]): string {
  if (!lines.some((line) => /No usable sandbox|SUID sandbox helper/.test(line))) return '';
  const helper = `'${join(dirname(binary), 'chrome-sandbox').replaceAll("'", "'\\''")}'`;
  return `. This system blocks its sandbox. Run "sudo chown root ${helper} && sudo chmod 4755 ${helper}" to allow it`;
}

/** Waits for the program to end. Null is a clean exit. */
function failureOf(program: ChildProcess): Promise<string | null> {
  // A browser or file manager that it opened may hold its pipes long after it has gone.
  const dropPipes = (): void => program.stdio.forEach((pipe) => pipe?.destroy());
  return new Promise((resolve) => {
    program.on('error', (error) => resolve(messageOf(error)));
    program.on('exit', () => setTimeout(dropPipes, 1000).unref());
    program.on('close', (code, signal) => resolve(code === 0 ? null : (signal ?? `exit code ${code}`)));
  });
}

/** Opens the app and waits until it is closed. */
export async function openWindow(project: string | undefined, say: (text: string) => void): Promise<void> {
  if (!existsSync(packagePath('out/main/index.cjs')))
    throw new UserError('The app is not built. Run: npm run build');
  if (!hasDisplay()) throw new NoWindow('there is no display');
  const binary = await findElectron(say);
  if (sandboxSwitches().length > 0) say('Running as root, where Chromium cannot use its sandbox.');

  const start = (...words: string[]) =>
    spawn(binary, [packagePath(), ...words, ...sandboxSwitches()], {
      stdio: ['ignore', 'pipe', 'pipe'],
      // Terminals inside other Electron apps set ELECTRON_RUN_AS_NODE, which would make this a plain Node.
      env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined, FACESET_NODE: process.execPath },
    });
  const electron = project ? start(project) : start();
  let hasStarted = false;
  let wasInterrupted = false;
  const complaints: string[] = [];
  createInterface({ input: electron.stdout }).on('line', (line) => {
    if (!Object.values<string>(startSignals).includes(line)) return;
    hasStarted = true;
    say(line);
  });
  createInterface({ input: electron.stderr }).on('line', (line) => !hasStarted && complaints.push(line));

  const interrupt = (): void => {
    wasInterrupted = true;
    // On Windows a signal is a hard kill, which would take the engines with it.
    if (process.platform === 'win32' && hasStarted) void failureOf(start(quitSwitch));
    else electron.kill('SIGTERM');
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  const failure = await failureOf(electron);
  process.off('SIGINT', interrupt).off('SIGTERM', interrupt);

  if (wasInterrupted) return;
  if (!hasStarted)
    throw new NoWindow(
      `Electron did not start (${likelyCause(complaints) ?? failure ?? 'it gave no reason'})${sandboxAdvice(binary, complaints)}`,
    );
  if (failure) throw new UserError(`The app stopped unexpectedly (${failure}). Its log is ${logFile()}`);
}
