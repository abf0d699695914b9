// Which level of a tree holds one person in each folder.
import { evenSample } from '../../base/lists.ts';
import { likenessBetween, likenessWithin, meanOf, pairsOf, type Eyes, type Faces } from './likeness.ts';
import { samplesOf, type Placed } from './survey.ts';

type Verdict = 'one person' | 'several' | 'unknown';

/** The folders within one folder, by name. Its own pictures go under the empty name. */
type Children = Map<string, Placed[]>;
type Seen = { name: string; faces: Faces }[];

const [mostParents, mostChildren, picturesEach] = [8, 3, 3];

/** Below this a folder's own name is a split, a date or the like. */
const depthOf = ({ place }: Placed): number => (place.byDepth ? place.chain.length - 1 : (place.level ?? 0));

function parentsAt(folders: Placed[], level: number): Children[] {
  const reaching = folders.filter((folder) => depthOf(folder) >= level);
  const parents = Map.groupBy(reaching, ({ place }) => place.chain.slice(0, level + 1).join('/'));
  return [...parents.values()].map((inside) =>
    Map.groupBy(inside, (folder) => (depthOf(folder) > level ? folder.place.chain[level + 1]! : '')),
  );
}

/** Outfits come back from one character to the next. So do people from one event to the next. */
function namesRecur(parents: Children[]): boolean {
  const names = parents.flatMap((children) => [...children.keys()]).filter(Boolean);
  return names.length > 0 && new Set(names).size <= names.length * 0.7;
}

async function lookAt(parents: Children[], eyes: Eyes): Promise<Seen[]> {
  const [branching, plain] = [
    parents.filter(({ size }) => size > 1),
    parents.filter(({ size }) => size === 1),
  ];
  const chosen = evenSample(branching, mostParents);
  const seen: Seen[] = [];
  for (const children of [...chosen, ...evenSample(plain, Math.max(0, 4 - chosen.length))]) {
    const inParent: Seen = [];
    for (const [name, folders] of evenSample([...children], mostChildren))
      inParent.push({ name, faces: await eyes.look(samplesOf(folders, picturesEach)) });
    seen.push(inParent);
  }
  return seen;
}

/**
 * Faces in neighbouring folders are placed on a scale from those under different parents to those in one folder.
 * A cast is drawn alike, so only the upper part of that scale counts as one person.
 */
async function judge(parents: Children[], eyes: Eyes): Promise<Verdict> {
  const recur = namesRecur(parents);
  if (parents.length < 2 || !(recur || parents.some(({ size }) => size > 1))) return 'unknown';
  const seen = await lookAt(parents, eyes);
  const cousins = pairsOf(seen).flatMap(([some, others]) =>
    some.flatMap((a) =>
      others.map((b) => ({ sameName: a.name === b.name, likeness: likenessBetween(a.faces, b.faces) })),
    ),
  );
  const apart = meanOf(cousins.map(({ likeness }) => likeness));
  if (apart === undefined) return 'unknown';
  const within = likenessWithin(
    seen.flat().map(({ faces }) => faces),
    eyes.match,
  );
  // Where everyone looks alike, or nobody like themselves, the faces tell nothing.
  if (within - apart < (1 - eyes.match) / 5) return 'unknown';
  const scaled = (likeness: number | undefined): number[] =>
    likeness === undefined ? [] : [(likeness - apart) / (within - apart)];
  const siblings = seen.flatMap((children) =>
    scaled(meanOf(pairsOf(children).map(([a, b]) => likenessBetween(a.faces, b.faces)))),
  );
  const [namesakes = 1] = scaled(
    meanOf(cousins.filter(({ sameName }) => sameName).map(({ likeness }) => likeness)),
  );
  // Then the inner names would each mix several people, and less evidence will do.
  const namesMix = recur && namesakes < 0.25;
  const typical = meanOf(siblings);
  if (typical === undefined) return namesMix ? 'one person' : 'unknown';
  const needed = namesMix ? 0.45 : 0.7;
  const agreeing = siblings.filter((share) => share > needed / 2).length / siblings.length;
  if (typical >= needed && agreeing >= 0.75) return 'one person';
  return typical < 0.4 ? 'several' : 'unknown';
}

/** The level that the faces point to, or undefined if they leave it to the paths. */
export async function levelByFaces(folders: Placed[], eyes: Eyes): Promise<number | undefined> {
  const deepest = folders.reduce((depth, folder) => Math.max(depth, depthOf(folder)), 0);
  const hasSequences = folders.some(({ place }) => place.byDepth);
  const highest = folders.every(({ place }) => place.chain[0]) ? 0 : 1;
  let onePerson: number | undefined;
  for (let level = deepest - 1; level >= highest; level--) {
    const verdict = await judge(parentsAt(folders, level), eyes);
    if (verdict === 'one person') onePerson = level;
    if (verdict !== 'several') continue;
    if (hasSequences && level >= deepest - 2) return onePerson ?? deepest;
    break;
  }
  return hasSequences ? undefined : onePerson;
}
