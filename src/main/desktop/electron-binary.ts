import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import http from 'node:http';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

const programs: Partial<Record<NodeJS.Platform, string>> = {
  win32: 'electron.exe',
  darwin: 'Electron.app/Contents/MacOS/Electron',
};

function electronFolder(): string {
  return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
}

/** Looks where the `electron` package does, but without the download that importing it would start. */
export function installedElectron(): string | null {
  const folder = process.env.ELECTRON_OVERRIDE_DIST_PATH || join(electronFolder(), 'dist');
  const binary = join(folder, programs[process.platform] ?? 'electron');
  // The installer writes path.txt last, so an interrupted unpacking does not count.
  const isWhole = process.env.ELECTRON_OVERRIDE_DIST_PATH || existsSync(join(electronFolder(), 'path.txt'));
  return isWhole && existsSync(binary) ? binary : null;
}

/** Electron's installer shows no progress and knows no proxy, so its downloader is first used from here to fill its cache. */
async function fillCache(installer: string, onProgress: (fraction: number) => void): Promise<void> {
  const { downloadArtifact } = createRequire(installer)('@electron/get') as typeof import('@electron/get');
  const read = (name: string) => JSON.parse(readFileSync(join(electronFolder(), name), 'utf8'));
  const restoreProxy = http.setGlobalProxyFromEnv?.();
  try {
    await downloadArtifact({
      artifactName: 'electron',
      version: read('package.json').version,
      checksums: read('checksums.json'),
      cacheRoot: process.env.electron_config_cache,
      downloadOptions: {
        quiet: true,
        getProgressCallback: async ({ percent }: { percent: number }) => onProgress(percent),
      },
    });
  } catch (error) {
    // fetch keeps the real reason in `cause`.
    throw error instanceof TypeError && error.cause ? error.cause : error;
  } finally {
    restoreProxy?.();
  }
}

/** Checks what it fetches, and follows ELECTRON_MIRROR and HTTPS_PROXY. Only a stalled download is given up. */
export async function downloadElectron(onProgress: (fraction: number) => void): Promise<void> {
  const installer = join(electronFolder(), 'install.js');
  await fillCache(installer, onProgress);
  await promisify(execFile)(process.execPath, [installer]).catch((error: { stderr?: string }) => {
    throw new Error(error.stderr?.trim().split('\n')[0] || 'it could not be unpacked', { cause: error });
  });
}
