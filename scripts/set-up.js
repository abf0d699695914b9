// Takes a fresh clone to a built app, and does nothing when all is current. It runs before anything is installed,
// so it is plain JavaScript for Node 20. Standard output is left to whatever runs next.
// `--then SCRIPT ...` runs a script on Node 24. A shell would run `&& node SCRIPT` on the Node that it has already found.
import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { engineNode, noEngineNode } from '../bin/engine-node.js';

/** @typedef {Record<string, { version?: string, optional?: boolean }>} Packages */

const root = fileURLToPath(new URL('..', import.meta.url));
const appSources = ['src', 'bin', 'electron.vite.config.ts', 'package-lock.json'];
const appFiles = ['out/main/index.cjs', 'out/preload/index.cjs', 'out/renderer/index.html'];
const appStamp = 'out/.built-from';

/** @param {string} message @returns {never} */
function fail(message) {
  console.error(`Faceset could not be set up. ${message}`);
  process.exit(1);
}

/** @param {string} program @param {string[]} [words] without them, a line for the shell */
function succeeds(program, words) {
  return spawnSync(program, words ?? [], { shell: !words, stdio: ['ignore', 2, 2] }).status === 0;
}

/** @param {string} step @param {string} program @param {string[]} [words] */
function run(step, program, words) {
  if (!succeeds(program, words)) fail(`${step} failed; the lines above say why.`);
}

/**
 * npm gives up when a connection drops, but keeps what it has fetched.
 * @param {string} step @param {string} program @param {string[]} [words]
 */
function download(step, program, words) {
  for (let tries = 1; tries < 3; tries++) {
    if (succeeds(program, words)) return;
    console.error('Trying again…');
  }
  run(step, program, words);
}

/** @param {string} lockFile @returns {Packages} */
function packagesIn(lockFile) {
  return existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, 'utf8')).packages : {};
}

/** npm writes its record of node_modules last, so an interrupted install does not count. */
function isInstalled() {
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

/** @param {string[]} paths files and folders */
function fingerprint(paths) {
  const hash = createHash('sha256');
  /** @param {string} path */
  const add = (path) => {
    if (statSync(path).isDirectory()) for (const name of readdirSync(path).sort()) add(join(path, name));
    else hash.update(path).update(readFileSync(path));
  };
  paths.forEach(add);
  return hash.digest('hex');
}

process.chdir(root);
process.env.ORT_DISABLE_TELEMETRY = '1';
const then = process.argv.indexOf('--then');
const [options, script] =
  then < 0 ? [process.argv, []] : [process.argv.slice(0, then), process.argv.slice(then + 1)];
if (options.includes('--registries-only')) process.env.FACESET_REGISTRIES_ONLY = '1';

// To build a git URL, npm runs a second npm. That one inherits --global and deletes what the first is installing.
if (process.env._PACOTE_NO_PREPARE_ && process.env.npm_config_global === 'true') {
  fail('npm cannot build a git URL under --global. Run "npm pack URL", then install the file that it makes.');
}

// An npm that runs this as `prepare` passes its own flags on, and they would misdirect the npm commands below.
for (const flag of ['global', 'prefix', 'dry_run', 'pack_destination', 'json'])
  Reflect.deleteProperty(process.env, `npm_config_${flag}`);

if (!isInstalled() || !engineNode(root)) {
  console.error('Installing packages…');
  // Every native library comes prebuilt, so no package's script is needed: some would compile or download.
  const flags = '--ignore-scripts --no-save --include=dev --include=optional --no-audit --no-fund';
  download('Installing the packages', `npm install ${flags} --loglevel=error`);
}
const node = engineNode(root) ?? fail(noEngineNode);

function buildApp() {
  const sources = fingerprint(appSources);
  if ([appStamp, ...appFiles].every(existsSync) && readFileSync(appStamp, 'utf8') === sources) return;
  console.error('Building the app…');
  const builder = 'node_modules/electron-vite/bin/electron-vite.js';
  run('Building the app', node, [builder, 'build', '--logLevel=warn']);
  run('Gathering the notices', node, ['scripts/package/notices.ts']);
  writeFileSync(appStamp, sources);
}

if (!options.includes('--packages-only')) {
  download('Building the models', node, ['scripts/models/build.ts']);
  run('Fetching FFmpeg', node, ['scripts/fetch-ffmpeg.ts']);
  buildApp();
}

// What a package needs besides. npm runs only `prepare` before it packs a git URL, so that asks for it.
if (options.includes('--dist')) run('Building dist', node, ['scripts/package/dist.ts']);

if (script.length > 0) {
  const child = spawn(node, script, { stdio: 'inherit' });
  // The terminal sends Ctrl-C to the script itself, which must have time to stop cleanly.
  process.on('SIGINT', () => {}).on('SIGTERM', () => child.kill());
  child.on('exit', (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
}
