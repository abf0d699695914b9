import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

const downloadPatienceMs = 10 * 60_000;

function electronFolder(): string {
  return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
}

/** Looks where the `electron` package does, but without the download that importing it would start. */
export function installedElectron(): string | null {
  const pathFile = join(electronFolder(), 'path.txt');
  const binary = join(
    process.env.ELECTRON_OVERRIDE_DIST_PATH || join(electronFolder(), 'dist'),
    existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron',
  );
  return existsSync(binary) ? binary : null;
}

/** Runs Electron's own installer, which checks what it fetches and follows ELECTRON_MIRROR. Rejects with its words. */
export async function downloadElectron(): Promise<void> {
  try {
    await promisify(execFile)(process.execPath, [join(electronFolder(), 'install.js')], {
      timeout: downloadPatienceMs,
    });
  } catch (error) {
    const said = (error as { stderr?: string }).stderr?.trim().split('\n')[0];
    throw new Error(said || 'it took too long', { cause: error });
  }
}
