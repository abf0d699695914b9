import type { AddOptions, Finding } from '../../../shared/adding.ts';
import { counted } from '../../../shared/text.ts';
import { levelByFaces } from './choose-level.ts';
import { examplesOf } from '../folder-names.ts';
import { labelOfFolder } from './layout.ts';
import type { Eyes } from './likeness.ts';
import { partNamesakes } from './namesakes.ts';
import { namesSomeone, type Folder, type Placed } from './survey.ts';

export interface FolderReading {
  /** Undefined leaves it to each path. */
  level?: number;
  /** By source, for folders that are not called by their plain name. */
  labels: Map<string, string>;
  findings: Finding[];
}

/** Every level but those in use, where it would make a difference. */
function otherLevels(folders: Placed[]): NonNullable<Finding['otherwise']> {
  const depth = folders.reduce((most, { place }) => Math.max(most, place.chain.length), 0);
  const levels = [...Array(depth).keys()].flatMap((level) => {
    const reaching = folders.filter(({ place }) => level < place.chain.length);
    const names = reaching.map(({ place }) => labelOfFolder(place.chain[level]));
    const differs = reaching.some(({ place }, at) => names[at] !== null && names[at] !== place.label);
    return differs ? [{ level, names, varies: new Set(names).size > 1 }] : [];
  });
  // A folder that everything lies in is someone only if the labels come from just below it.
  const isJustAbove = (level: number): boolean =>
    folders.some(({ place }) => (place.level ?? place.chain.length - 1) === level + 1);
  return levels
    .filter(({ varies, level }) => varies || isJustAbove(level) || level === depth - 1)
    .slice(-4)
    .map(({ level, names }) => ({
      title: `take the labels from level ${level} (${examplesOf(names)})`,
      options: { level },
    }));
}

function describe(folders: Placed[], byFaces: boolean): Finding[] {
  const {
    sequences = [],
    named = [],
    nameless = [],
  } = Object.groupBy(folders, ({ place }) =>
    place.inSequence ? 'sequences' : place.label === null ? 'nameless' : 'named',
  );
  const labelsIn = (some: Placed[]): string => examplesOf(some.map(({ place }) => place.label));
  const findings: Finding[] = [];
  if (sequences.length > 0) {
    const people = labelsIn(sequences);
    findings.push({
      says: `Folders were read as ${people ? `person/video/sequence: ${people}` : 'sequences, without labels'}.`,
      otherwise: [{ title: 'make each folder a label', options: { layout: 'folders' } }],
    });
  }
  if (named.length > 0) {
    const levels = [...new Set(named.map(({ place }) => place.level!))].sort((a, b) => a - b);
    const where =
      levels.at(-1) === 0
        ? 'the name of the folder that was added'
        : `the folders at level ${levels.join(' and ')}`;
    const why = byFaces ? ' The faces show that each of them holds one person.' : '';
    findings.push({
      says: `Labels come from ${where}: ${labelsIn(named)}.${why}`,
      otherwise: otherLevels(named),
    });
  }
  const inFolders = nameless.filter(({ place }) => place.chain.some(Boolean));
  if (inFolders.length > 0) {
    const count = inFolders.reduce((sum, folder) => sum + folder.count, 0);
    findings.push({
      says: `Folders such as ${inFolders[0]!.source} were not taken for anyone's name, which leaves ${counted(count, 'picture')} without a label.`,
      otherwise: otherLevels(inFolders),
    });
  }
  return findings;
}

/** Decides who the folders name, looking at a few faces where the paths leave it open. */
export async function readFolders(all: Folder[], options: AddOptions, eyes: Eyes): Promise<FolderReading> {
  const { layout = 'auto' } = options;
  if (options.label !== undefined || options.labels === false)
    return { level: options.level, labels: new Map(), findings: [] };
  const folders = all.filter(({ count }) => count > 0);
  const placedAt = (level?: number): Placed[] =>
    folders.map((folder) => {
      const place = folder.tree.place(folder.parts, layout, level);
      return {
        ...folder,
        place: namesSomeone(folder, options) ? place : { ...place, label: null, level: null },
      };
    });
  const isOpen = ({ place }: Placed): boolean => place.label !== null && (place.byDepth || !place.inSequence);
  const isGuessing = layout === 'auto' && options.level === undefined;
  const level = isGuessing ? await levelByFaces(placedAt().filter(isOpen), eyes) : options.level;
  const placed = placedAt(level);
  const { labels, findings } = await partNamesakes(placed, options, eyes);
  return { level, labels, findings: [...describe(placed, isGuessing && level !== undefined), ...findings] };
}
