import { join } from 'node:path';
import { ffmpeg } from '../intake/make-files.ts';
import { drawnPicture } from '../support/drawn-faces.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';

export const rate = 24;

/** Each shot is one of the sample's pictures, for so many frames, through a filter if one is given. */
export async function film(shots: [picture: string, frames: number, filter?: string][]): Promise<string> {
  const folder = temporaryFolder();
  const inputs: string[] = [];
  for (const [at, [name]] of shots.entries())
    inputs.push(
      '-loop',
      '1',
      '-r',
      `${rate}`,
      '-i',
      writeInto(folder, `${at}.jpg`, await drawnPicture(name)),
    );
  const cut = shots.map(
    ([, frames, filter = 'null'], at) =>
      `[${at}]trim=end_frame=${frames},scale=480:360,${filter},scale=480:360,setsar=1[s${at}];`,
  );
  const graph = `${cut.join('')}${shots.map((_, at) => `[s${at}]`).join('')}concat=${shots.length},setpts=N/${rate}/TB`;
  const file = join(folder, 'film.mp4');
  ffmpeg(
    ...inputs,
    '-filter_complex',
    graph,
    '-r',
    `${rate}`,
    '-pix_fmt',
    'yuv420p',
    '-preset',
    'ultrafast',
    file,
  );
  return file;
}
