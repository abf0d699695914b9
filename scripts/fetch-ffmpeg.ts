// Fetches a current FFmpeg for this system into ffmpeg/. Where that fails, Faceset uses the older one from npm.
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { messageOf } from '../src/main/base/errors.ts';
import { writeWhole } from '../src/main/base/files.ts';
import { packagePath } from '../src/main/base/locations.ts';
import { fetchedFfmpeg } from '../src/main/video/programs.ts';

const version = '0.8.2';
/** The wheels of imageio-ffmpeg. None of these builds has parts that may not be passed on. */
const wheels: Record<string, { tag: string; program: string; sha256: string }> = {
  'linux-x64': {
    tag: 'manylinux_2_28_x86_64',
    program: 'ffmpeg-linux-x86_64-v9.0.2',
    sha256: '4749aa8d7c46c0c194373e97d0dba0b8cee66cd1c4fcea84a91ac37d46f79dc1',
  },
  'linux-arm64': {
    tag: 'manylinux_2_28_aarch64',
    program: 'ffmpeg-linux-aarch64-v9.0.2',
    sha256: 'adc2265a001ea60b92b11898c01e47a4d1f3ff8443d7d5992c8e907dbfe8da92',
  },
  'darwin-arm64': {
    tag: 'macosx_12_0_arm64',
    program: 'ffmpeg-macos-aarch64-v9.0',
    sha256: '113f7c0b6ea4bbc67005ddb0d8b63ed27a35b01c13c79ea9c459442f627aa4f3',
  },
  'win32-x64': {
    tag: 'win_amd64',
    program: 'ffmpeg-win-x86_64-v9.0.2.exe',
    sha256: 'c5d528e1daa9c17c71d7a600c31e1a0983ca739a20dd014159b2b7431b0b1ea7',
  },
};

const wheel = wheels[`${process.platform}-${process.arch}`];
const stamp = packagePath('ffmpeg', 'from-wheel.sha256');
const isCurrent = [stamp, fetchedFfmpeg].every(existsSync) && readFileSync(stamp, 'utf8') === wheel?.sha256;

try {
  if (wheel && !isCurrent) {
    console.error('Fetching FFmpeg…');
    const { fromWheel } = await import('./models/fetch.ts');
    const read = await fromWheel('imageio_ffmpeg', version, wheel.sha256, wheel.tag);
    writeWhole(fetchedFfmpeg, read(`imageio_ffmpeg/binaries/${wheel.program}`));
    chmodSync(fetchedFfmpeg, 0o755);
    writeWhole(stamp, wheel.sha256);
  }
} catch (error) {
  console.error(`A current FFmpeg could not be had (${messageOf(error)}). See "FFmpeg" in docs/video.md.`);
}
