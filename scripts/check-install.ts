// npm run test:install [-- pack git desktop]: installs Faceset outside the checkout, and uses it there.
import { cpSync, globSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../src/main/base/locations.ts';
import { sandboxSwitches } from '../src/main/desktop/launch.ts';
import { findElectron, openDisplay } from '../tests/desktop/runtime.ts';
import { checkImports, checkMainJob, checkServing, checkWindow } from './install-check/checks.ts';
import { run, type Program } from './install-check/user.ts';

interface Installation {
  /** Where Faceset's package.json is. */
  root: string;
  faceset: Program;
  /** What opens the window, if not the command. */
  app?: Program;
}

process.env.FACESET_REGISTRIES_ONLY = '1';
const electron = findElectron();

function fromPack(folder: string): Installation {
  run(['npm', 'pack', '--pack-destination', folder], packagePath());
  run(['npm', 'install', '--global', '--prefix', folder, ...globSync(join(folder, '*.tgz'))], folder);
  return { root: join(folder, 'lib/node_modules/faceset'), faceset: [join(folder, 'bin/faceset')] };
}

/** Installs what is committed. */
function fromGit(folder: string): Installation {
  const commit = run(['git', 'rev-parse', 'HEAD'], packagePath()).trim();
  writeFileSync(join(folder, 'package.json'), '{}');
  run(['npm', 'install', `git+${pathToFileURL(packagePath())}#${commit}`], folder);
  return { root: join(folder, 'node_modules/faceset'), faceset: [join(folder, 'node_modules/.bin/faceset')] };
}

/** The unpacked Linux build, around whichever Electron is here. */
function asDesktopApp(folder: string): Installation {
  if (!electron.binary) throw new Error(`The desktop build cannot be made: ${electron.missing}.`);
  const shell = join(folder, 'electron');
  cpSync(dirname(electron.binary), shell, { recursive: true });
  for (const starter of ['app', 'default_app.asar'])
    rmSync(join(shell, 'resources', starter), { recursive: true, force: true });
  const settings = [`-c.electronDist=${shell}`, `-c.directories.output=${folder}`];
  run(['npm', 'run', 'package', '--', '--linux', '--dir', ...settings], packagePath());

  const [built] = globSync(join(folder, 'linux*-unpacked'));
  const root = join(built!, 'resources/app');
  const node = join(root, `node_modules/node-linux-${process.arch}/bin/node`);
  return {
    root,
    faceset: [node, join(root, 'bin/faceset.js')],
    app: [join(built!, 'faceset'), ...sandboxSwitches()],
  };
}

const ways: Record<string, (folder: string) => Installation> = {
  pack: fromPack,
  git: fromGit,
  desktop: asDesktopApp,
};

async function check(install: (folder: string) => Installation): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'faceset-install-'));
  process.env.FACESET_HOME = join(folder, 'home');
  const display = electron.binary ? await openDisplay() : null;
  try {
    mkdirSync(join(folder, 'installed'));
    const { root, faceset, app = faceset } = install(join(folder, 'installed'));
    checkImports(root);
    const project = await checkMainJob(faceset, folder);
    await checkServing(faceset, project);
    if (electron.binary)
      await checkWindow([...app, project], {
        ...display?.env,
        ELECTRON_OVERRIDE_DIST_PATH: dirname(electron.binary),
      });
    else console.log(`  window: skipped, since ${electron.missing}`);
  } finally {
    display?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : ['pack', 'git'];
if (chosen.some((name) => !Object.hasOwn(ways, name))) {
  console.error(`Choose among: ${Object.keys(ways).join(', ')}`);
  process.exit(2);
}
const versions = (['node', 'npm'] as const).map(
  (name) => `${name} ${run([name, '--version'], tmpdir()).trim()}`,
);
for (const name of chosen) {
  console.log(`${name}, with ${versions.join(' and ')}`);
  await check(ways[name]!);
}
console.log(`${chosen.length} passed, 0 failed`);
