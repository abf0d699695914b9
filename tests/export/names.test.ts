import fc from 'fast-check';
import { expect, it } from 'vitest';
import { folderNames, stemOf } from '../../src/main/export/plan/names.ts';
import { awkwardLabels } from './drawn-project.ts';

const pieces = [
  ...'aA./\\ _-:?1éß\n\0',
  'e\u0301',
  'SS',
  'con',
  'LPT1',
  'val',
  'test',
  '😀',
  'あ'.repeat(50),
];
const anyText = fc
  .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 5 })
  .map((parts) => parts.join(''));
const anyStyle = fc.constantFrom('readable', 'strict');

function expectLegal(name: string) {
  expect(name).not.toMatch(/^$|[<>:"/\\|?*\p{Cc}]|^[. ]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)/iu);
  expect(Buffer.byteLength(name)).toBeLessThan(200);
}

it('gives any labels folders that are legal and distinct on every system', () => {
  fc.assert(
    fc.property(fc.uniqueArray(anyText, { maxLength: 40, size: 'max' }), anyStyle, (labels, style) => {
      const folders = [...folderNames(labels, style, []).values()];
      folders.forEach(expectLegal);
      expect(new Set(folders.map((name) => name.normalize('NFD').toLowerCase())).size).toBe(labels.length);
      if (style === 'strict') expect(folders.join('/')).not.toMatch(/[\s.]|(^|[-_\d/])(val|test)($|[-_\d/])/);
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('gives any source a legal stem without dots', () => {
  fc.assert(
    fc.property(anyText, anyStyle, (source, style) => {
      expectLegal(stemOf(source, style));
      expect(stemOf(source, style)).not.toContain('.');
    }),
    { seed: 1, numRuns: 500 },
  );
});

it('leaves a name as it is where it can', () => {
  const folders = folderNames(['a/b', 'a_b', 'Monkey D. Luffy', ...awkwardLabels], 'readable', [
    'manifest.json',
  ]);
  expect(Object.fromEntries(folders)).toMatchObject({
    'a/b': 'a_b-2',
    a_b: 'a_b',
    'Monkey D. Luffy': 'Monkey D. Luffy',
    '😀': '😀',
    CON: 'CON_',
    ada: 'ada-2',
    'manifest.json': 'manifest.json-2',
  });
  const sources = [
    'C:\\in\\Kuroko.png',
    'https://a.example/Kise%20R.jpg?w=1',
    '/in/a_1_balancing_2.jpg',
    '/in/001.jpg',
  ];
  expect(sources.map((source) => stemOf(source, 'readable'))).toEqual([
    'Kuroko',
    'Kise R',
    'a_1-balancing_2',
    '001',
  ]);
});
