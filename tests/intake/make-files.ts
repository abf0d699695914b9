import { execFileSync } from 'node:child_process';
import { buffer } from 'node:stream/consumers';
import { crc32, deflateRawSync } from 'node:zlib';
import { pack, type Header } from 'tar-stream';
import { ffmpegPrograms, npmFfmpeg } from '../../src/main/video/programs.ts';

const short = (value: number) => Buffer.from(Uint16Array.of(value).buffer);
const long = (value: number) => Buffer.from(Uint32Array.of(value).buffer);

/** `claimedSize` and `flags` let an entry lie about itself. */
export function zipOf(entries: [string | Buffer, Buffer][], { claimedSize = 0, flags = 0 } = {}): Buffer {
  const [bodies, directory]: [Buffer[], Buffer[]] = [[], []];
  let offset = 0;
  for (const [path, content] of entries) {
    const [name, packed] = [Buffer.from(path as string), deflateRawSync(content)];
    const sizes = [crc32(content), packed.length, claimedSize || content.length].map(long);
    const common = Buffer.concat([
      ...[20, flags, 8, 0, 0].map(short),
      ...sizes,
      short(name.length),
      short(0),
    ]);
    directory.push(
      Buffer.concat([long(0x02014b50), short(20), common, Buffer.alloc(10), long(offset), name]),
    );
    bodies.push(Buffer.concat([long(0x04034b50), common, name, packed]));
    offset += bodies.at(-1)!.length;
  }
  const [count, listing] = [short(entries.length), Buffer.concat(directory)];
  const end = [long(0x06054b50), long(0), count, count, long(listing.length), long(offset), short(0)];
  return Buffer.concat([...bodies, listing, ...end]);
}

export function tarOf(entries: [string, Buffer, Partial<Header>?][]): Promise<Buffer> {
  const tar = pack();
  for (const [name, content, header] of entries) tar.entry({ name, mtime: new Date(0), ...header }, content);
  tar.finalize();
  return buffer(tar as AsyncIterable<Buffer>);
}

export function mendTarChecksum(header: Buffer): void {
  const sum = header.fill(' ', 148, 156).reduce((total, byte) => total + byte, 0);
  header.write(sum.toString(8).padStart(6, '0'), 148);
}

export interface Matrix {
  shape: number[];
  values: number[];
}

/** A dict of paths and float32 arrays, as Python 2 pickles it. */
export function pickleOf(paths: string[], arrays: Record<string, Matrix>): Buffer {
  const ops = (text: string) => Buffer.from(text, 'latin1');
  const string = (bytes: Buffer) => Buffer.concat([ops('T'), long(bytes.length), bytes]);
  const array = ({ shape, values }: Matrix) => [
    ops('cnumpy.core.multiarray\n_reconstruct\ncnumpy\nndarray\nK\0\x85U\x01b\x87R(K\x01('),
    ...shape.flatMap((length) => [ops('J'), long(length)]),
    ops('tcnumpy\ndtype\nU\x02f4K\0K\x01\x87R(K\x03U\x01<NNNtb\x89'),
    string(Buffer.from(Float32Array.from(values).buffer)),
    ops('tb'),
  ];
  return Buffer.concat([
    ops('\x80\x02}(U\x05paths]('),
    ...paths.map((path) => string(Buffer.from(path))),
    ops('e'),
    ...Object.entries(arrays).flatMap(([name, matrix]) => [string(ops(name)), ...array(matrix)]),
    ops('u.'),
  ]);
}

/** The one from npm is the same everywhere, and so are its options. */
export function ffmpeg(...args: string[]): Buffer {
  return execFileSync(npmFfmpeg() ?? ffmpegPrograms()[0], ['-loglevel', 'error', '-y', ...args]);
}

/** A second of each colour at ten frames a second, with a bar that sweeps across. */
export function writeShots(file: string, colours: string[], ...options: string[]): string {
  const shots = colours.map((colour, at) => `color=${colour}:160x120:10:1[c${at}];`).join('');
  const joined = `${colours.map((_, at) => `[c${at}]`).join('')}concat=${colours.length}[shots]`;
  const graph = `${shots}${joined};color=white:10x120:10[bar];[shots][bar]overlay=x=mod(t\\,1)*150:shortest=1`;
  ffmpeg('-filter_complex', graph, ...options, `file:${file}`);
  return file;
}
