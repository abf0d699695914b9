import fs, { mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { isDeviceName, placeWarning } from '../../src/main/base/project-place.ts';
import { renamePatiently, renamePatientlySync } from '../../src/main/base/rename.ts';
import { installedElectron } from '../../src/main/desktop/electron-binary.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';

function pretend(platform: string) {
  const real = process.platform;
  Object.defineProperty(process, 'platform', { value: platform });
  onTestFinished(() => void Object.defineProperty(process, 'platform', { value: real }));
}

function replace(module, name: string) {
  const spy = vi.spyOn(module, name);
  syncBuiltinESMExports();
  onTestFinished(() => (spy.mockRestore(), syncBuiltinESMExports()));
  return spy;
}

describe.each([
  [renamePatiently, fs.promises, 'rename'],
  [renamePatientlySync, fs, 'renameSync'],
])('renaming a held file, %#', (rename, module, call) => {
  function held(...codes: string[]) {
    const spy = replace(module, call);
    for (const code of codes)
      spy.mockImplementationOnce(() => {
        throw Object.assign(new Error(code), { code });
      });
    const from = writeInto(temporaryFolder(), 'a', 'content');
    return { spy, to: `${from}.new`, attempt: async () => rename(from, `${from}.new`) };
  }

  test('waits for it on Windows', async () => {
    const { attempt, to } = held('EPERM', 'EBUSY');
    pretend('win32');
    await attempt();
    expect(readFileSync(to, 'utf8')).toBe('content');
  });

  test.each([
    ['win32', 'ENOSPC'],
    ['linux', 'EPERM'],
  ])('fails at once on %s with %s', async (platform, code) => {
    const { attempt, spy } = held(code);
    pretend(platform);
    await expect(attempt()).rejects.toThrow(code);
    expect(spy).toHaveBeenCalledOnce();
  });
});

test("knows Windows' device names", () => {
  const reserved = ['CON', 'aux', 'Nul.txt', 'com1', 'LPT²', 'prn .x'];
  expect([...reserved, 'Conan', 'aux cast', 'com10', 'my.con'].filter(isDeviceName)).toEqual(reserved);
});

describe("a project's place", () => {
  function made(path: string) {
    const folder = join(temporaryFolder(), path);
    mkdirSync(folder, { recursive: true });
    return folder;
  }

  test.each([
    ['OneDrive - Studio/Pictures/cast', 'OneDrive'],
    ['Library/Mobile Documents/com~apple~CloudDocs/cast', 'iCloud'],
    ['Library/CloudStorage/GoogleDrive-me/cast', 'Google Drive'],
    ['Dropbox/cast', 'Dropbox'],
  ])('%s is synced, even when reached by a link', (path, service) => {
    const link = made('link');
    rmSync(link, { recursive: true });
    symlinkSync(made(path), link, 'junction');
    expect(placeWarning(link)).toContain(`${service} syncs`);
  });

  test('an ordinary folder is safe, and a share is not', () => {
    const folder = made('Dropbox logos/OneDrive');
    expect(placeWarning(folder)).toBeNull();
    pretend('linux');
    replace(fs, 'statfsSync').mockReturnValue({ type: 0x6969 });
    expect(placeWarning(folder)).toContain('is on a network share');
  });
});

test.each([
  ['win32', 'electron.exe'],
  ['darwin', 'Electron.app/Contents/MacOS/Electron'],
])('finds the Electron that the user points to on %s', (platform, program) => {
  const folder = temporaryFolder();
  const binary = writeInto(folder, program, '');
  vi.stubEnv('ELECTRON_OVERRIDE_DIST_PATH', folder);
  onTestFinished(() => void vi.unstubAllEnvs());
  pretend(platform);
  expect(installedElectron()).toBe(binary);
});
