// A stand-in for an anime episode, which cannot be shared: real frames, held, panned, zoomed and animated.
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';
import { cachePath } from '../../scripts/cache.ts';
import { localFile, startFfmpeg } from '../../src/main/video/ffmpeg.ts';
import { openPicture } from '../../src/main/vision/open-picture.ts';
import { resampleBox } from '../../src/main/vision/pixels/resample.ts';
import type { Raster } from '../../src/main/vision/types.ts';
import type { Box } from '../../src/shared/geometry.ts';
import { readBoxes } from '../detect/data.ts';

export const rate = 24;
const drawn = { width: 960, height: 540 };

export interface Shot {
  kind: 'held' | 'talk' | 'pan' | 'zoom' | 'action' | 'short';
  file: string;
  face: Box;
  first: number;
  frames: number;
}

/** Kinds and lengths in frames. A short shot, of 1 to 5 frames, comes before every second one. */
const pattern: [Shot['kind'], number][] = [
  ['held', 61],
  ['talk', 110],
  ['pan', 83],
  ['held', 43],
  ['talk', 94],
  ['action', 47],
  ['zoom', 71],
];

/** Every shot shows another picture, with a face that is sure and of a fair size. */
export function shotsOf(seconds: number): Shot[] {
  const pictures = readBoxes<{ sure: boolean }>('anime')
    .filter(([file]) => /scenes.(ave-mujica|ghibli)/.test(file))
    .flatMap(([file, boxes]) => {
      const face = boxes.find(({ sure, width }) => sure && width >= 50);
      return face ? [{ file, face }] : [];
    });
  const shots: Shot[] = [];
  let first = 0;
  const add = (kind: Shot['kind'], frames: number): void => {
    shots.push({ ...pictures[(shots.length * 37) % pictures.length]!, kind, first, frames });
    first += frames;
  };
  for (let at = 0; first < seconds * rate; at++) {
    if (at % 2 === 1) add('short', 1 + ((at >> 1) % 5));
    add(...pattern[at % pattern.length]!);
  }
  return shots;
}

function paste(onto: Raster, part: Raster, x: number, y: number): Raster {
  const data = onto.data.slice();
  for (let row = 0; row < part.height; row++) {
    const line = part.data.subarray(row * part.width * 3, (row + 1) * part.width * 3);
    data.set(line, ((y + row) * onto.width + x) * 3);
  }
  return { ...onto, data };
}

function frameOf({ kind, face, frames }: Shot, picture: Raster, scale: number, at: number): Raster {
  const view = (zoom: number, x: number, y: number): Raster => {
    const [width, height] = [drawn.width * zoom, drawn.height * zoom];
    const box = { x: (drawn.width - width) * x, y: (drawn.height - height) * y, width, height };
    return resampleBox(picture, box, drawn, 'linear');
  };
  if (kind === 'pan') return view(0.8, at / frames, 0.3);
  if (kind === 'zoom') return view(1 - (0.15 * at) / frames, 0.5, 0.3);
  if (kind === 'action') {
    // On twos, and the halves move against each other, so that no camera move explains it.
    const swing = Math.sin((at >> 1) / 2) / 2;
    const lower = view(0.88, 0.5 - swing, 0.5);
    const half = { ...lower, height: drawn.height / 2, data: lower.data.subarray(lower.data.length / 2) };
    return paste(view(0.88, 0.5 + swing, 0.5), half, 0, half.height);
  }
  const openness = kind === 'talk' ? [0, 1, 2, 1, 2, 0, 1][Math.floor(at / 3) % 7]! : 0;
  if (openness === 0) return picture;
  const [width, height] = [0.16, 0.05 * openness].map((share) => Math.round(face.width * scale * share));
  const mouth = { width: width!, height: height!, data: new Uint8Array(width! * height! * 3).fill(60) };
  const y = Math.min(drawn.height - height!, Math.round((face.y + face.height * 0.75) * scale));
  return paste(picture, mouth, Math.round((face.x + face.width * 0.42) * scale), y);
}

/** As 1080p H.264. It is made once, and kept in the cache. */
export async function episodeOf(seconds: number): Promise<string> {
  const file = cachePath(`episode-${seconds}.mp4`);
  if (existsSync(file)) return file;
  mkdirSync(dirname(file), { recursive: true });
  const { child, ended } = startFfmpeg([
    ...['-f', 'rawvideo', '-pix_fmt', 'rgb24', '-s', `${drawn.width}x${drawn.height}`, '-r', `${rate}`],
    ...['-i', 'pipe:0', '-vf', 'scale=1920:1080:out_color_matrix=bt709,format=yuv420p'],
    ...['-colorspace', 'bt709', '-c:v', 'libx264', '-preset', 'veryfast', '-crf', '18'],
    ...['-f', 'mp4', '-y', localFile(`${file}.partial`)],
  ]);
  for (const shot of shotsOf(seconds)) {
    const original = await openPicture(readFileSync(shot.file));
    const picture = await original.resized(drawn);
    for (let at = 0; at < shot.frames; at++) {
      const { data } = frameOf(shot, picture, drawn.width / original.width, at);
      if (!child.stdin.write(data)) await once(child.stdin, 'drain');
    }
  }
  child.stdin.end();
  const failure = await ended;
  if (failure) throw failure;
  renameSync(`${file}.partial`, file);
  return file;
}
