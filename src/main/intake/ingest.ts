import { hash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Picture, ProjectSettings } from '../../shared/project.ts';
import { reasonOf, UserError } from '../base/errors.ts';
import { writeBeside } from '../base/files.ts';
import { defineTask } from '../jobs/task.ts';
import { makeThumbnail, thumbnailFile } from '../media/render.ts';
import { findFaces, loadModels } from '../process/find-faces.ts';
import { thumbnailKey } from '../project/faces/thumbnail-key.ts';
import { checkByteCount } from '../vision/limits.ts';
import { loadEmbedder } from '../vision/models/registry.ts';
import { openPicture } from '../vision/open-picture.ts';
import { sharp } from '../vision/sharp.ts';
import { sniffPictureFormat } from '../vision/sniff.ts';
import type { OpenPicture } from '../vision/types.ts';
import { checkBoxes, type CheckedFaces } from './check-boxes.ts';
import { isDiskFull } from './disk-full.ts';
import type { ImportItem } from './item.ts';
import { mayBeUnturned, type PlacedFace } from './place-faces.ts';

export interface IngestInput extends Pick<ImportItem, 'file' | 'given' | 'link'> {
  projectFolder: string;
  settings: ProjectSettings;
  /** Stop early when the project already has a file with these bytes. */
  skipStored: boolean;
  /** The hash of the picture that is already linked to this file. */
  linkedHash?: string;
}

export interface Ingested extends Pick<Picture, 'hash' | 'format' | 'width' | 'height' | 'truncated'> {
  file: string;
  /** The project's copy was absent or cut short, and has now been written. */
  copied: boolean;
  /** What had to be guessed about it, in words that go on from its name. */
  remarks: string[];
  faces: (PlacedFace & { vector: Float32Array })[];
}

export type IngestOutcome =
  /** `copy` has yet to be put in place, which would keep a worker waiting for the disk. */
  | { outcome: 'read'; picture: Ingested; copy?: string }
  | { outcome: 'stored'; hash: string }
  | { outcome: 'failed'; reason: string };

function readPictureFile(file: string): Buffer {
  const stats = statSync(file);
  if (!stats.isFile()) throw new UserError('it is not a regular file');
  checkByteCount(stats.size);
  return readFileSync(file);
}

/** Where the project keeps its copy of these bytes. */
export function storedName(digest: string, bytes: Buffer): string {
  return `pictures/${digest.slice(0, 2)}/${digest}.${sniffPictureFormat(bytes)?.replace('jpeg', 'jpg') ?? 'bin'}`;
}

function isStored(digest: string, bytes: Buffer, { projectFolder, linkedHash }: IngestInput): boolean {
  const copy = statSync(join(projectFolder, storedName(digest, bytes)), { throwIfNoEntry: false });
  return digest === linkedHash || copy?.size === bytes.length;
}

async function facesIn(
  picture: OpenPicture,
  bytes: Buffer,
  { given, settings }: IngestInput,
): Promise<CheckedFaces> {
  const detect = (): Promise<PlacedFace[]> => findFaces(picture, settings);
  if (!given) return { faces: await detect() };
  const mayBeTurned =
    mayBeUnturned(given, picture) && ['jpeg', 'png', 'webp', 'tiff'].includes(picture.format);
  const orientation = mayBeTurned ? (await sharp(bytes).metadata()).orientation : 1;
  return checkBoxes(given, picture, orientation ?? 1, settings.detector === null ? undefined : detect);
}

/** Vectors and thumbnails, from the decode that detection made. */
async function describe(
  picture: OpenPicture,
  digest: string,
  faces: PlacedFace[],
  { projectFolder, settings, given }: IngestInput,
): Promise<Float32Array[]> {
  // A track's frame is not decoded again. Its thumbnail is made when it is first shown.
  if (given?.embedded?.model === settings.embedder && given.faces.length === faces.length)
    return given.embedded.vectors.map((vector) => Float32Array.from(vector));
  if (faces.length === 0) {
    // Without this, damage in a picture that came with no boxes would go unnoticed.
    if (given) await picture.resized({ width: 1, height: 1 });
    return [];
  }
  const vectors = await (await loadEmbedder(settings.embedder)).embed(picture, faces);
  for (const face of faces)
    await makeThumbnail(
      picture,
      face,
      settings.kind,
      thumbnailFile(projectFolder, thumbnailKey(digest, face)),
    );
  return vectors;
}

async function analyse(bytes: Buffer, digest: string, input: IngestInput): Promise<Ingested> {
  const picture = await openPicture(bytes);
  const { faces: found, remark } = await facesIn(picture, bytes, input);
  const vectors = await describe(picture, digest, found, input);
  const { format, width, height, truncated } = picture;
  const faces = found.map((face, index) => ({ ...face, vector: vectors[index]! }));
  const file = input.link ? input.file : storedName(digest, bytes);
  const copied = !input.link && !isStored(digest, bytes, input);
  const remarks = [picture.note, remark].filter((text) => text !== undefined);
  return { hash: digest, file, copied, remarks, format, width, height, truncated, faces };
}

/** Readies a worker while another is still listing files. */
export const warmUp = defineTask(import.meta.url, 'warmUp', loadModels);

/** A bad file is an outcome. A missing model or a full disk throws: it would fail every file alike. */
export const ingest = defineTask(
  import.meta.url,
  'ingest',
  async (input: IngestInput): Promise<IngestOutcome> => {
    await loadModels(input.settings);
    let bytes: Buffer;
    let picture: Ingested;
    try {
      bytes = readPictureFile(input.file);
      const digest = hash('sha256', bytes);
      if (input.skipStored && isStored(digest, bytes, input)) return { outcome: 'stored', hash: digest };
      picture = await analyse(bytes, digest, input);
    } catch (error) {
      if (isDiskFull(error)) throw error;
      return { outcome: 'failed', reason: reasonOf(error) };
    }
    const copy = picture.copied ? writeBeside(join(input.projectFolder, picture.file), bytes) : undefined;
    return { outcome: 'read', picture, copy };
  },
);
