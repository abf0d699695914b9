import { existsSync, realpathSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { isVideoFile } from '../video/read-frames.ts';
import { walk, type Walked } from '../intake/walk.ts';
import type { JobControl } from '../jobs/control.ts';
import { inOrder } from '../jobs/in-order.ts';
import { WorkerLost, type Pool } from '../jobs/pool.ts';
import { detectInFile, type DetectReport, type DetectRequest } from './detect-file.ts';
import type { VideoReport } from './draw-on-video.ts';

export type FileReport = DetectReport | VideoReport;

export interface DetectPlan extends Pick<DetectRequest, 'detector' | 'settings'> {
  /** Files, and folders to search. */
  paths: string[];
  drawFolder?: string;
}

/** Gives each drawing its source's name, numbered where that would replace another drawing or one of the inputs. */
function drawingNamer(folder: string, inputs: string[]): (file: string, extension: string) => string {
  const keyOf = (path: string) => path.normalize().toLowerCase();
  const taken = new Set(inputs.filter(existsSync).map((file) => keyOf(realpathSync(file))));
  const realFolder = realpathSync(folder);
  return (file, extension) => {
    for (let number = 1; ; number++) {
      const name = `${parse(file).name}${number > 1 ? `_${number}` : ''}${extension}`;
      const key = keyOf(join(realFolder, name));
      if (taken.has(key)) continue;
      taken.add(key);
      return join(folder, name);
    }
  };
}

/** Detects faces without a project, on every core. Reports come in the order of the files. */
export async function* detectFiles(
  { paths, drawFolder, ...request }: DetectPlan,
  pool: Pool,
  { signal, report }: JobControl,
): AsyncGenerator<FileReport> {
  const named = new Set(paths);
  const entries: Walked[] = [];
  for (const path of paths) for await (const entry of walk(path)) entries.push(entry);
  if (drawFolder) await mkdir(drawFolder, { recursive: true });
  const nameDrawing = drawFolder
    ? drawingNamer(
        drawFolder,
        entries.map(({ file }) => file),
      )
    : null;

  async function detectIn({ file, ...entry }: Walked): Promise<FileReport> {
    if ('reason' in entry) return { file, error: entry.reason };
    const stillExtension = /\.(jpe?g|png)$/i.exec(file)?.[0] ?? '.jpg';
    // Every frame of a film is hours of work: a stray one in a folder is only reported.
    const isVideo = (named.has(file) || nameDrawing !== null) && isVideoFile(file);
    const drawTo = nameDrawing?.(file, isVideo ? '.mp4' : stillExtension) ?? null;
    try {
      if (!isVideo) return await pool.runPatiently(detectInFile, { ...request, file, drawTo }, { signal });
      const { drawOnVideo } = await import('./draw-on-video.ts');
      return await drawOnVideo({ ...request, file, drawTo }, pool, { signal, report });
    } catch (error) {
      if (error instanceof WorkerLost) return { file, error: error.message };
      throw error;
    }
  }

  let done = 0;
  for await (const result of inOrder(entries, pool.size * 4, detectIn)) {
    report({ done: ++done, total: entries.length, detail: 'Finding faces' });
    yield result;
  }
}
