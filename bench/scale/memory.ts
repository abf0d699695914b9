import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeWhole } from '../../src/main/base/files.ts';
import { createProject } from '../../src/main/project/open.ts';
import { residentMegabytes } from '../support/memory.ts';
import { facesetBin, scratchFolder } from '../support/timing.ts';
import { plainPicture } from './synthetic-project.ts';

/** The most memory that the engine and its workers hold together while importing this many small files. */
export async function importPeakMegabytes(files: number): Promise<number> {
  const [input, project] = [scratchFolder(), scratchFolder()];
  for (let number = 0; number < files; number++)
    writeWhole(join(input, `${number % 50}`, `${number}.png`), await plainPicture(number, 48));
  createProject(project, 'human');
  const importing = spawn(process.execPath, [facesetBin, 'add', project, input], { stdio: 'ignore' });
  let peak = 0;
  while (importing.exitCode === null) {
    peak = Math.max(peak, residentMegabytes(importing.pid!));
    await sleep(250);
  }
  if (importing.exitCode !== 0) throw new Error(`The import exited with ${importing.exitCode}.`);
  return peak;
}
