import { seededRandom } from '../base/random.ts';
import { cast, type Character } from './cast.ts';
import { drawPortrait, type Scene } from './draw-scenes.ts';

const named = (name: string): Character => cast.find((character) => character.name === name)!;

const strangers: Character[] = [
  {
    ...named('Kohaku'),
    hair: '#e8e8f0',
    hairShade: '#a9abc4',
    eyes: '#c22f3d',
    skin: '#8f5f43',
    clothes: '#27514f',
  },
  { ...named('Momo'), hair: '#8a5a36', hairShade: '#5c3820', eyes: '#3d8f8a', clothes: '#e9e2cf' },
];

/** Someone else, but with enough of the label's looks to be worth a question. */
const lookAlikes: [label: string, Character][] = [
  ['Akane', { ...named('Akane'), hair: '#ec7a3c', hairShade: '#b8502a', style: named('Aoi').style }],
  ['Aoi', { ...named('Aoi'), hair: '#48b4cf', hairShade: '#2a7f9e', style: named('Sumi').style }],
  ['Momo', { ...named('Momo'), hair: '#c39af0', hairShade: '#9166c9' }],
  ['Sumi', { ...named('Sumi'), hair: '#54406b', style: named('Midori').style }],
];

function filtered({ svg, ...scene }: Scene, filter: string): Scene {
  const start = `<filter id="flaw" color-interpolation-filters="sRGB">${filter}</filter><g filter="url(#flaw)">`;
  return { ...scene, svg: svg.replace('>', `>${start}`).replace('</svg>', '</g></svg>') };
}

/** What finds its way into real folders: the wrong character, strangers, smaller copies of `scenes`, and poor pictures. */
export function drawMistakes(scenes: Scene[]): Scene[] {
  const random = seededRandom(11);
  let drawn = 0;
  const portrait = (label: string, character = named(label)): Scene =>
    drawPortrait(random, label, `download-${++drawn}`, character);
  const copies = scenes
    .filter(({ name }) => ['Akane-2', 'Aoi-3', 'Momo-5', 'Kohaku-4'].includes(name))
    .map(({ label, name, svg }) => ({
      label,
      name: `${name}-small`,
      svg: svg.replace(/width="(\d+)" height="(\d+)"/, 'viewBox="0 0 $1 $2" width="480" height="360"'),
    }));
  return [
    portrait('Akane', named('Midori')),
    portrait('Aoi', named('Kohaku')),
    portrait('Momo', named('Sumi')),
    portrait('Akane', strangers[0]),
    portrait('Aoi', strangers[1]),
    ...lookAlikes.map(([label, character]) => portrait(label, character)),
    ...copies,
    ...['Momo', 'Kohaku'].map((label) => filtered(portrait(label), '<feGaussianBlur stdDeviation="5"/>')),
    filtered(portrait('Aoi'), '<feColorMatrix values=".2 0 0 0 0  0 .2 0 0 0  0 0 .22 0 0  0 0 0 1 0"/>'),
  ];
}
