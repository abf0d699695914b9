import { Arch, type Configuration, type FileSet } from 'electron-builder';
import { existsSync } from 'node:fs';
import { enginePackages, manifestOf } from './scripts/package/shipped.ts';
import { fetchedFfmpeg } from './src/main/video/programs.ts';

const { platform, arch } = process;

/** What to take from packages that hold other platforms' libraries, or much that is not needed to run. */
function wantedFrom(name: string): string[] {
  if (name === 'onnxruntime-node')
    return ['package.json', 'dist/*.js', `bin/*/${platform}/${arch}/*`, '!**/*providers_{cuda,tensorrt}*'];
  if (name === 'better-sqlite3')
    return ['package.json', 'LICENSE', 'lib/**', `prebuilds/${platform}-${arch}.node`];
  if (name === '@julusian/jpeg-turbo')
    return ['package.json', 'LICENSE', '*.js', `prebuilds/jpeg-turbo-${platform}-${arch}/*`];
  if (/^node-(bin-)?(linux|darwin|win)-/.test(name)) return ['package.json', 'LICENSE', 'bin/*'];
  // The bare-* packages bring libraries for a runtime other than Node.
  return ['**/*', '!**/*.{map,ts,cts,mts,bare}'];
}

/** The app carries the current FFmpeg, so it needs no older one, of which the Mac's may not be passed on. */
const isOldFfmpeg = (folder: string): boolean => folder.includes('@ffmpeg-installer');

const engineFiles = enginePackages()
  .filter((folder) => !isOldFfmpeg(folder))
  .map((folder): FileSet => ({ from: folder, to: folder, filter: wantedFrom(manifestOf(folder).name) }));

export default {
  appId: 'app.faceset',
  directories: { output: 'release', buildResources: 'release/build' },
  artifactName: '${productName}-${version}-${os}-${arch}.${ext}',
  icon: 'resources/icon.png',
  publish: null,

  // The engine is a plain Node, which cannot read an asar archive.
  asar: false,
  files: ['bin', 'dist/{main,shared}/**', 'ffmpeg', 'out', 'resources', 'LICENSE', ...engineFiles],
  // The engine's packages are listed above, and none is rebuilt for Electron.
  beforeBuild: async () => false,
  extraMetadata: { dependencies: null, optionalDependencies: null },
  beforePack({ electronPlatformName, arch: target }) {
    if (!existsSync(fetchedFfmpeg))
      throw new Error(`${fetchedFfmpeg} is missing. Install Python's pip, and run this again.`);
    if (electronPlatformName !== platform || Arch[target] !== arch)
      throw new Error(
        `npm installed the native libraries for ${platform}-${arch}. Build on the system that you build for.`,
      );
  },
  // The engine has its own Node, so nobody needs to borrow the app, with its camera permission, as one.
  electronFuses: {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
  },
  electronLanguages: ['en-GB', 'en-US', 'en', 'en_GB'],

  linux: { target: ['AppImage', 'tar.gz'], category: 'Graphics', executableName: 'faceset' },
  // Its menu entry would otherwise turn the sandbox off.
  appImage: { executableArgs: [] },
  mac: {
    target: 'dmg',
    minimumSystemVersion: '14.0',
    // Apple silicon runs nothing unsigned, so a build without a certificate is signed ad hoc.
    identity: process.env.CSC_LINK || process.env.CSC_NAME ? undefined : '-',
    category: 'public.app-category.photography',
    entitlements: 'scripts/package/entitlements.plist',
    entitlementsInherit: 'scripts/package/entitlements.plist',
    extendInfo: { NSCameraUsageDescription: 'Faceset uses the camera when you ask it to, to find faces.' },
  },
  win: { target: 'nsis' },
  nsis: { oneClick: false, allowToChangeInstallationDirectory: true },
} satisfies Configuration;
