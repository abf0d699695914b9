import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { reasonOf } from '../errors.ts';

export type Walked = { file: string } | { file: string; reason: string };

const clutter = /^(\..*|thumbs\.db|desktop\.ini|__MACOSX)$/i;

/** Every file at or below `path`, in name order. Links are followed, and each folder is entered once. */
export async function* walk(path: string, entered = new Set<string>()): AsyncGenerator<Walked> {
  try {
    if (!(await stat(path)).isDirectory()) return yield { file: path };
    const real = await realpath(path);
    if (entered.has(real)) return;
    entered.add(real);
    const entries = await readdir(path, { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (clutter.test(entry.name)) continue;
      if (entry.isFile()) yield { file: join(path, entry.name) };
      else yield* walk(join(path, entry.name), entered);
    }
  } catch (error) {
    yield { file: path, reason: reasonOf(error) };
  }
}
