import type { LaunchOptions } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { findPackageJSON } from 'node:module';
import { dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { cachePath } from '../../scripts/cache.ts';
import { onPath } from './needs.ts';

/** The package's own unpacker writes straight into /tmp, where a second test run would start a half-written program. */
function unpackChromium() {
  const manifest = findPackageJSON('@sparticuz/chromium', import.meta.url)!;
  const folder = cachePath(`chromium-${JSON.parse(readFileSync(manifest, 'utf8')).version}`);
  if (existsSync(folder)) return folder;

  const inflate = (name: string) =>
    brotliDecompressSync(readFileSync(join(dirname(manifest), 'bin', `${name}.br`)));
  mkdirSync(dirname(folder), { recursive: true });
  const partial = mkdtempSync(`${folder}.partial-`);
  try {
    writeFileSync(join(partial, 'chromium'), inflate('chromium'), { mode: 0o755 });
    for (const archive of ['swiftshader.tar', 'al2023.tar'])
      execFileSync('tar', ['-x', '--no-same-owner', '-C', partial], { input: inflate(archive) });
    renameSync(partial, folder);
  } catch (error) {
    rmSync(partial, { recursive: true, force: true });
    if (!existsSync(folder)) throw error;
  }
  return folder;
}

function findBrowser(): LaunchOptions {
  if (`${process.platform}-${process.arch}` !== 'linux-x64')
    return { executablePath: onPath('chromium', 'chromium-browser', 'google-chrome') };
  const folder = unpackChromium();
  return {
    executablePath: join(folder, 'chromium'),
    env: { ...process.env, LD_LIBRARY_PATH: join(folder, 'lib'), FONTCONFIG_PATH: '/etc/fonts' },
  };
}

/**
 * For `chromium.launch`. Linux x64 always uses the Chromium from npm, so that every run sees the same one. Elsewhere it is
 * the one on the PATH, or with no `executablePath`, Playwright's own.
 */
export const browserOptions = (): LaunchOptions => ({
  ...findBrowser(),
  args: ['--disable-quic', '--enable-unsafe-swiftshader'],
});
