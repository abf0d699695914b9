import type { Size } from '../../shared/geometry.ts';
import { UserError } from '../base/errors.ts';
import { checkPixelCount, maxWholeDecodePixels } from '../vision/limits.ts';
import { differsFromSrgb, isHdr, primariesCodes, transferCodes } from '../vision/pixels/colour.ts';
import { inputArguments, startFfmpeg } from './ffmpeg.ts';
import type { PlaneFormat } from './planes.ts';
import { ffmpegPrograms } from './programs.ts';

export interface VideoFacts {
  /** The FFmpeg that can read it. */
  program: string;
  /** Upright, in the video's own pixels, which need not be square. */
  stored: Size;
  shown: PlaneFormat;
  /** It has no index to seek by. */
  isStream: boolean;
  /** It marks exactly which frames no other is built on, and needs none of them for de-interlacing. */
  hasSpareFrames: boolean;
  isDeep: boolean;
  isRgb: boolean;
  isFullRange: boolean;
  /** Some broadcast streams begin before zero. */
  firstTime: number;
  duration: number;
  rate: number;
  /** What was guessed or converted, in words that go on from the file's name. */
  remarks: string[];
  /** The option that passes frames on as they come. FFmpeg 5.1 renamed it, and 9 dropped the old name. */
  syncOption: '-vsync' | '-fps_mode';
}

const matrixTags: Record<string, PlaneFormat['matrix']> = {
  bt709: 'bt709',
  fcc: 'bt601',
  bt470bg: 'bt601',
  smpte170m: 'bt601',
  smpte240m: 'smpte240m',
  bt2020nc: 'bt2020',
  bt2020c: 'bt2020',
};
const primariesTags: Record<string, number> = { bt2020: primariesCodes.bt2020, smpte432: primariesCodes.p3 };
const transferTags: Record<string, number> = {
  linear: transferCodes.linear,
  smpte2084: transferCodes.pq,
  'arib-std-b67': transferCodes.hlg,
};

/** `tags` is what follows the pixel format, such as `tv, bt2020nc/bt2020/smpte2084, progressive`. */
function coloursOf(tags: string[], isRgb: boolean, { width, height }: Size) {
  const names = tags.find((tag) => tag.includes('/') || tag in matrixTags) ?? '';
  const [space = '', primaries = space, transfer = space] = names.split('/');
  const codes = { primaries: primariesTags[primaries] ?? 1, transfer: transferTags[transfer] ?? 1 };
  if (isHdr(codes) && primaries === 'unknown') codes.primaries = primariesCodes.bt2020;
  // RGB is turned into whichever matrix is asked for.
  const tagged = isRgb ? 'bt709' : matrixTags[space];
  const isHd = Math.max(width, height) >= 1280 || Math.min(width, height) > 576;
  const matrix = tagged ?? (codes.primaries === primariesCodes.bt2020 ? 'bt2020' : isHd ? 'bt709' : 'bt601');
  const remarks = [
    ...(tagged
      ? []
      : [`it names no known colour matrix, so BT.${matrix.slice(2)} was assumed, as in players`]),
    ...(isHdr(codes) ? ['it is HDR, and was tone-mapped to sRGB'] : []),
  ];
  return { matrix, codes: differsFromSrgb(codes) ? codes : undefined, remarks };
}

function factsFrom(log: string, program: string): VideoFacts {
  const first = / n: *0 .* fmt:(\S+) .*sar:(\d+)\/(\d+) s:(\d+)x(\d+) i:(\w)/.exec(log);
  if (!first) throw new UserError('no frame of the video can be decoded');
  const [across = 0, down = 0, width = 0, height = 0] = first.slice(2, 6).map(Number);
  const [pixelFormat, isInterlaced] = [first[1]!, first[6] !== 'P'];
  const index = /^ +Stream #0:(\d+) -> /m.exec(log)?.[1] ?? '\\d+';
  const stream = new RegExp(`^ +Stream #0:${index}\\b.*Video:.*`, 'm').exec(log)?.[0] ?? '';
  const tags = /, \w+\((.*?)\), \d+x\d+/.exec(stream)?.[1]?.split(', ') ?? [];
  const isRgb = /rgb|bgr|gbr|pal8/.test(pixelFormat);
  const { remarks, ...colours } = coloursOf(tags, isRgb, { width, height });
  if (isInterlaced) remarks.push('it is interlaced, and was de-interlaced');
  const length = /^ {2}Duration: (\d+):(\d+):([\d.]+)/m.exec(log)?.slice(1) ?? [];
  const [major = 0, minor = 0] = /^ +libavformat +(\d+)\. *(\d+)/m.exec(log)?.slice(1).map(Number) ?? [];
  return {
    program,
    stored: { width, height },
    shown: { width: Math.round((width * across) / down) || width, height, ...colours },
    isStream: /^Input #0, mpeg/m.test(log),
    hasSpareFrames: /Video: h264\b/.test(stream) && !isInterlaced,
    isDeep: colours.codes !== undefined || /(9|1[0-6])[lb]e$/.test(pixelFormat),
    isRgb,
    isFullRange: isRgb || tags.includes('pc') || /^(yuvj|gray)/.test(pixelFormat),
    firstTime: Number(/pts_time:(\S+)/.exec(first[0])?.[1]) || 0,
    duration: length.reduce((seconds, part) => seconds * 60 + Number(part), 0),
    rate: Number(/ ([\d.]+) (fps|tbr)/.exec(stream)?.[1]) || 25,
    remarks,
    syncOption: major * 1000 + minor >= 59_027 ? '-fps_mode' : '-vsync',
  };
}

async function probeWith(program: string, file: string, signal: AbortSignal): Promise<VideoFacts> {
  const lines: string[] = [];
  const output = ['-map', '0:V:0', '-vf', 'showinfo', '-frames:v', '1', '-f', 'null', '-'];
  const { ended } = startFfmpeg([...inputArguments(file), ...output], {
    program,
    signal,
    isAwaited: () => true,
    // A damaged file can complain without end.
    onLine: (line) => /^ |^Input|showinfo/.test(line) && lines.push(line),
  });
  const failure = await ended;
  signal.throwIfAborted();
  if (failure) throw failure;
  return factsFrom(lines.join('\n'), program);
}

/** Decodes the first frame, to learn what the rest will need. If no FFmpeg can, the first one's reason is given. */
export async function probeVideo(
  file: string,
  signal: AbortSignal,
  programs = ffmpegPrograms(),
): Promise<VideoFacts> {
  const failures: unknown[] = [];
  for (const program of programs) {
    const facts = await probeWith(program, file, signal).catch((error: unknown) => void failures.push(error));
    signal.throwIfAborted();
    if (!facts) continue;
    checkPixelCount(facts.shown, maxWholeDecodePixels);
    return facts;
  }
  throw failures[0];
}
