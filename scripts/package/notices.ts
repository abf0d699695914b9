// Writes out/THIRD-PARTY-NOTICES.txt for what is installed on this platform. Run it after the app is built.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import manifest from '../../resources/models/manifest.json' with { type: 'json' };
import { packagePath } from '../../src/main/base/locations.ts';
import { enginePackages, manifestOf } from './shipped.ts';

const read = (...path: string[]): string => readFileSync(packagePath(...path), 'utf8').trim();
const section = (title: string, text: string): string => `${'='.repeat(100)}\n${title}\n\n${text}\n`;

function packageNotice(folder: string): string {
  const { name, version, license = 'see below', author } = manifestOf(folder);
  // sharp's binaries list the libraries in them in their README.
  const wanted = name.startsWith('@img/sharp-') ? /^(licen[cs]e|readme)/i : /^(licen[cs]e|copying|notice)/i;
  const texts = readdirSync(packagePath(folder), { withFileTypes: true })
    .filter((entry) => entry.isFile() && wanted.test(entry.name))
    .map((entry) => read(folder, entry.name));
  const credit = `By ${typeof author === 'object' ? author.name : (author ?? 'its authors')}.`;
  return section(`${name} ${version} (${license})`, texts.join('\n\n') || credit);
}

const models = [
  ...manifest.models.map(({ title, source, licence }) => `${title}: ${source} (${licence})`),
  'Face landmarks and eye state: The npm package faceplugin-face-recognition-js (MIT)',
];
const sections = [
  section('Third-party notices', read('resources/licences/overview.txt')),
  section('Models', models.join('\n')),
  section('Packages in the window', read('out/renderer/licences.md')),
  ...enginePackages().map(packageNotice),
  ...['GPL-3.0', 'LGPL-3.0', 'LGPL-2.1', 'Apache-2.0'].map((name) =>
    section(name, read('resources/licences', `${name}.txt`)),
  ),
];
writeFileSync(packagePath('out/THIRD-PARTY-NOTICES.txt'), sections.join('\n'));
