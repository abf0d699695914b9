// One name in several places may be one person, as in EVENT/NAME, or several, as in SERIES/NAME.
import type { AddOptions, Finding } from '../../../shared/adding.ts';
import { counted } from '../../../shared/text.ts';
import { DisjointSets } from '../../base/disjoint-sets.ts';
import { plainName } from '../../project/labels.ts';
import { slashed } from '../sources.ts';
import { splitNamed } from '../folder-names.ts';
import { areTwoPeople, likenessBetween, pairsOf, type Eyes, type Faces } from './likeness.ts';
import { samplesOf, type Placed } from './survey.ts';

/** The folders of one name that lie under the same folders. */
interface Place {
  above: string[];
  folders: Placed[];
}

interface Clash {
  name: string;
  /** The places of each person. */
  people: Place[][];
  verdict: 'one person' | 'several' | 'unknown' | 'chosen';
}

const [picturesEach, mostPlaces, mostNamed] = [4, 8, 5];

/** Dates part nobody unless the user says so: people change over the years. */
function placesOf(folders: Placed[], byDate: boolean): Place[] {
  // By the whole path, since the two may have been given one by one, or lie in two archives.
  const aboveOf = ({ source, tree, place: { chain, level } }: Placed): string[] => {
    const path = slashed(source).split('/');
    return path
      .slice(0, Math.max(0, path.lastIndexOf(chain[level!]!)))
      .filter((name, at) => name && !splitNamed(name) && (byDate || !tree.isDateAt(path, at)))
      .map((name) => name.replace(/\.(zip|tar|tgz|tar\.gz)$/i, ''));
  };
  const groups = Map.groupBy(folders, (folder) => aboveOf(folder).join('/'));
  return [...groups.values()].map((inPlace) => ({ above: aboveOf(inPlace[0]!), folders: inPlace }));
}

async function judge(name: string, places: Place[], eyes: Eyes): Promise<Clash> {
  const faces: Faces[] = [];
  for (const { folders } of places.length > mostPlaces ? [] : places)
    faces.push(await eyes.look(samplesOf(folders, picturesEach)));
  if (!faces.some((some) => some.length > 0)) return { name, people: [places], verdict: 'unknown' };
  const sets = new DisjointSets<number>();
  let isSure = true;
  for (const [a, b] of pairsOf([...places.keys()])) {
    if (areTwoPeople(faces[a]!, faces[b]!, eyes.match)) continue;
    sets.join([a, b]);
    isSure &&= (likenessBetween(faces[a]!, faces[b]!) ?? -1) >= eyes.match;
  }
  const people = [...Map.groupBy(places, (_, at) => sets.rootOf(at)).values()];
  return { name, people, verdict: people.length > 1 ? 'several' : isSure ? 'one person' : 'unknown' };
}

/** `Alex (Harbour)`, by the nearest folder that tells the people apart. */
function labelsOf({ name, people }: Clash): string[] {
  const paths = people.map(([place]) => place!.above);
  const depth = Math.max(...paths.map(({ length }) => length));
  const candidates = Array.from({ length: depth }, (_, up) => paths.map((above) => above.at(-1 - up) ?? ''));
  const telling = candidates.find((names) => new Set(names).size === names.length);
  const isOwn = (folder: string): boolean => paths.some((above) => !above.includes(folder));
  return (telling ?? paths.map((above) => above.filter(isOwn).join(', '))).map((where) =>
    where ? `${name} (${where})`.slice(0, 255) : name,
  );
}

function describe(clashes: Clash[]): Finding[] {
  const {
    several = [],
    unknown = [],
    'one person': same = [],
  } = Object.groupBy(clashes, ({ verdict }) => verdict);
  const foldersOf = ({ people }: Clash): string => {
    const [first, second, ...rest] = people.flat().map(({ folders }) => folders[0]!.source);
    return `${first} and ${second}${rest.length > 0 ? ` (and ${counted(rest.length, 'other place')})` : ''}`;
  };
  const keptTogether = (clash: Clash, why: string): Finding => ({
    says: `${clash.name} names both ${foldersOf(clash)}. ${why}, so they share the label.`,
    otherwise: [{ title: `part the folders called ${clash.name}`, options: { apart: [clash.name] } }],
  });
  const named = [
    ...several.map((clash): Finding => ({
      says: `${clash.name} names both ${foldersOf(clash)}. The faces differ, so the labels are ${labelsOf(clash).join(' and ')}.`,
      otherwise: [{ title: `make them one ${clash.name}`, options: { together: [clash.name] } }],
    })),
    ...same.slice(0, 1).map((clash) => keptTogether(clash, 'The faces agree')),
    ...unknown
      .slice(0, mostNamed)
      .map((clash) => keptTogether(clash, 'Whether that is one person could not be told')),
  ];
  const untold = unknown.slice(mostNamed).map(({ name }) => name);
  if (untold.length > 0)
    named.push({
      says: `Nor could it be told for ${counted(untold.length, 'other name')}: ${untold.slice(0, 100).join(', ')}.`,
    });
  if (same.length > 1)
    named.push({ says: `The faces also agree for ${counted(same.length - 1, 'other name')}.` });
  return named;
}

/** The label of each folder that is not called by its plain name. */
export async function partNamesakes(
  folders: Placed[],
  { apart = [], together = [] }: AddOptions,
  eyes: Eyes,
): Promise<{ labels: Map<string, string>; findings: Finding[] }> {
  const isIn = (names: string[], name: string): boolean => names.some((one) => plainName(one) === name);
  const clashes: Clash[] = [];
  for (const [name, named] of Map.groupBy(folders, ({ place }) => place.label)) {
    if (name === null || isIn(together, name)) continue;
    const places = placesOf(named, isIn(apart, name));
    // One place can be parted too: from the label that an earlier import brought.
    if (isIn(apart, name)) clashes.push({ name, people: places.map((place) => [place]), verdict: 'chosen' });
    else if (places.length > 1) clashes.push(await judge(name, places, eyes));
  }
  const labels = new Map<string, string>();
  for (const clash of clashes.filter(({ verdict }) => verdict === 'several' || verdict === 'chosen')) {
    labelsOf(clash).forEach((label, person) => {
      for (const { source } of clash.people[person]!.flatMap((place) => place.folders))
        labels.set(source, label);
    });
  }
  return { labels, findings: describe(clashes) };
}
