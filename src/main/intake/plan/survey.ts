import type { AddOptions } from '../../../shared/adding.ts';
import { evenSample } from '../../base/lists.ts';
import { folderOf } from '../sources.ts';
import { isStructural } from '../folder-names.ts';
import type { Placement, Tree } from './layout.ts';
import type { Listing, Said } from './listing.ts';

/** A folder that holds pictures itself. */
export interface Folder {
  source: string;
  tree: Tree;
  /** The path of its first picture. */
  parts: string[];
  /** A few of its pictures, spread over all of them. */
  samples: string[];
  /** How many of them have no name from an annotation. */
  count: number;
  /** What annotations make of it: it is `part` of a dataset, or the dataset has shown that it names `nobody`. */
  role?: 'part' | 'nobody';
}

const samplesKept = 4;

function roleFrom({ faces, labels, folders }: Said): Folder['role'] {
  if (folders === 'anybody' || !(faces ?? labels)) return undefined;
  return folders === 'nobody' || faces?.some(({ label }) => label !== null) ? 'nobody' : 'part';
}

export function namesAnyone({ labels = [], faces = [] }: Said): boolean {
  return labels.length > 0 || faces.some(({ label }) => label !== null);
}

/** Reservoir sampling with the golden ratio for chance, so that the same folder always gives the same samples. */
function sample({ samples, count }: Folder, file: string): void {
  const slot = samples.length < samplesKept ? samples.length : Math.floor(((count * 0.618034) % 1) * count);
  if (slot < samplesKept) samples[slot] = file;
}

/** By their source. */
export function surveyFolders(listing: Listing): Map<string, Folder> {
  const folders = new Map<string, Folder>();
  const albums = new Set<Folder>();
  for (const { id, source: picture, file, parts, tree, kind } of listing.files('picture', 'video')) {
    const source = folderOf(picture);
    const folder = folders.get(source) ?? { source, tree, parts, samples: [], count: 0 };
    folders.set(source, folder);
    const said = listing.saidAbout(id);
    if (said && folder.role !== 'nobody') folder.role = roleFrom(said) ?? folder.role;
    if (said?.folders === 'nobody') albums.add(folder);
    if (said && namesAnyone(said)) continue;
    folder.count++;
    if (kind === 'picture') sample(folder, file);
  }
  // An album without side files is an album all the same, if most of those beside it have them.
  for (const siblings of Map.groupBy(folders.values(), ({ source }) => folderOf(source)).values()) {
    if (siblings.filter((folder) => albums.has(folder)).length * 2 > siblings.length)
      for (const folder of siblings) folder.role = 'nobody';
  }
  return folders;
}

/** Whether a picture may take its label from a folder. */
export function namesSomeone(folder: Folder, { level }: AddOptions): boolean {
  if (folder.role === undefined || level !== undefined) return true;
  return folder.role === 'part' && folder.parts.length > 1 && !isStructural(folder.parts.at(-2)!);
}

export interface Placed extends Folder {
  place: Placement;
}

export function samplesOf(folders: Folder[], count: number): string[] {
  return evenSample(
    evenSample(folders, count).flatMap(({ samples }) => samples),
    count,
  );
}
