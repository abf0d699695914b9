import { seededRandom, type Random } from '../base/random.ts';
import { cast, type Character } from './cast.ts';
import { drawCharacter, mouths, type Pose } from './draw-character.ts';

export interface Scene {
  label: string;
  name: string;
  svg: string;
}

const [width, height] = [640, 480];
const between = (random: Random, lowest: number, highest: number): number =>
  lowest + random() * (highest - lowest);
const oneOf = <Item>(random: Random, items: Item[]): Item => items[Math.floor(random() * items.length)]!;

function backdrop(random: Random): string {
  const hue = Math.round(between(random, 150, 400));
  const hills = [300, 370].map(
    (level, index) =>
      `<path d="M0 ${level}Q160 ${level - between(random, 0, 120)} 320 ${level}T640 ${level}V480H0Z" fill="hsl(${(hue + 30) % 360},38%,${70 - 12 * index}%)"/>`,
  );
  return `<linearGradient id="sky" x2="0" y2="1">
      <stop stop-color="hsl(${hue % 360},62%,76%)"/><stop offset="1" stop-color="hsl(${(hue + 50) % 360},70%,92%)"/>
    </linearGradient>
    <rect width="${width}" height="${height}" fill="url(#sky)"/>
    <circle cx="${between(random, 60, 580)}" cy="${between(random, 50, 140)}" r="38" fill="#fff" opacity=".7"/>${hills.join('')}`;
}

function pose(random: Random, x: number, scale: number): Pose {
  return {
    x,
    scale,
    y: between(random, 205, 250),
    tilt: between(random, -13, 13),
    turn: between(random, -1, 1),
    mouth: oneOf(random, Object.keys(mouths) as Pose['mouth'][]),
    winks: random() < 0.15,
  };
}

/** Mostly portraits; now and then a friend is in the shot, as in a real folder. */
function figures(random: Random, character: Character, number: number): string {
  if (number % 7 !== 0)
    return drawCharacter(character, pose(random, between(random, 230, 410), between(random, 0.62, 0.95)));
  const friend = oneOf(
    random,
    cast.filter((other) => other !== character),
  );
  return drawCharacter(friend, pose(random, 505, 0.52)) + drawCharacter(character, pose(random, 220, 0.75));
}

function sceneOf(random: Random, label: string, name: string, content: string): Scene {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${backdrop(random)}${content}</svg>`;
  return { label, name, svg };
}

/** One character alone, filed under `label` whoever it is. */
export function drawPortrait(random: Random, label: string, name: string, character: Character): Scene {
  return sceneOf(random, label, name, figures(random, character, 1));
}

/** The frames of one shot, in which those who are in it sway and talk before one backdrop. */
export function drawShot(random: Random, characters: Character[], frames: number): string[] {
  const places = characters.length > 1 ? [185, 465] : [between(random, 230, 410)];
  const poses = places.map((x) =>
    pose(random, x, characters.length > 1 ? 0.56 : between(random, 0.62, 0.95)),
  );
  const scenery = random() * 2 ** 31;
  return Array.from({ length: frames }, (_, frame) => {
    const figures = poses.map((first, at) => {
      const { mouth, turn, winks } = pose(random, 0, 1);
      return drawCharacter(characters[at]!, {
        ...first,
        x: first.x + 5 * frame,
        tilt: first.tilt + 4 * frame - 6,
        mouth,
        turn,
        winks,
      });
    });
    return sceneOf(seededRandom(scenery), '', '', figures.join('')).svg;
  });
}

/** The sample's rightly filed pictures. They are the same every time. */
export function drawScenes(): Scene[] {
  const random = seededRandom(7);
  const portraits = cast.flatMap((character) =>
    Array.from({ length: character.pictures }, (_, index) => ({
      place: (index + random()) / character.pictures,
      scene: sceneOf(
        random,
        character.name,
        `${character.name}-${index + 1}`,
        figures(random, character, index + 1),
      ),
    })),
  );
  // The landscape shows what "No face found" is for.
  return [
    ...portraits.sort((a, b) => a.place - b.place).map(({ scene }) => scene),
    sceneOf(random, cast[0]!.name, 'hills', ''),
  ];
}
