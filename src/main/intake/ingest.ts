import { hash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Picture, ProjectSettings } from '../../shared/project.ts';
import { reasonOf, UserError } from '../errors.ts';
import { writeWhole } from '../files.ts';
import { defineTask } from '../jobs/task.ts';
import { makeThumbnail, thumbnailFile } from '../media/render.ts';
import { thumbnailKey } from '../media/thumbnail-key.ts';
import { findFaces, type FoundFace } from '../process/find-faces.ts';
import { maxPictureBytes } from '../vision/limits.ts';
import { loadDetector, loadEmbedder } from '../vision/models/registry.ts';
import { openPicture } from '../vision/open-picture.ts';
import { sniffPictureFormat } from '../vision/sniff.ts';

export interface IngestInput {
  file: string;
  projectFolder: string;
  settings: ProjectSettings;
  /** Stop early when the project already has a file with these bytes. */
  skipStored: boolean;
}

export interface Ingested extends Pick<Picture, 'hash' | 'format' | 'width' | 'height' | 'truncated'> {
  file: string;
  faces: (FoundFace & { vector: Float32Array })[];
}

export type IngestOutcome =
  | { outcome: 'read'; picture: Ingested }
  | { outcome: 'stored'; hash: string }
  | { outcome: 'failed'; reason: string };

async function readPictureFile(file: string): Promise<Buffer> {
  const stats = await stat(file);
  if (!stats.isFile()) throw new UserError('it is not a regular file');
  if (stats.size > maxPictureBytes)
    throw new UserError(`it is larger than the limit of ${Math.round(maxPictureBytes / 2 ** 20)} MB`);
  return readFile(file);
}

function storedName(digest: string, bytes: Buffer): string {
  return `pictures/${digest.slice(0, 2)}/${digest}.${sniffPictureFormat(bytes)?.replace('jpeg', 'jpg') ?? 'bin'}`;
}

/** Detection, vectors and thumbnails share one decode. */
async function analyse(
  bytes: Buffer,
  digest: string,
  { projectFolder, settings }: IngestInput,
): Promise<Ingested> {
  const picture = await openPicture(bytes);
  const found = await findFaces(picture, settings);
  const vectors = found.length > 0 ? await (await loadEmbedder(settings.embedder)).embed(picture, found) : [];
  for (const face of found) {
    await makeThumbnail(
      picture,
      face,
      settings.kind,
      thumbnailFile(projectFolder, thumbnailKey(digest, face)),
    );
  }
  const { format, width, height, truncated } = picture;
  const faces = found.map((face, index) => ({ ...face, vector: vectors[index]! }));
  return { hash: digest, file: storedName(digest, bytes), format, width, height, truncated, faces };
}

/** A bad file is an outcome. A missing model or a full disk throws: it would fail every file alike. */
export const ingest = defineTask(
  import.meta.url,
  'ingest',
  async (input: IngestInput): Promise<IngestOutcome> => {
    const { projectFolder, settings } = input;
    await Promise.all([
      settings.detector && loadDetector(settings.detector),
      loadEmbedder(settings.embedder),
    ]);
    let bytes: Buffer;
    let picture: Ingested;
    try {
      bytes = await readPictureFile(input.file);
      const digest = hash('sha256', bytes);
      if (input.skipStored && existsSync(join(projectFolder, storedName(digest, bytes)))) {
        return { outcome: 'stored', hash: digest };
      }
      picture = await analyse(bytes, digest, input);
    } catch (error) {
      return { outcome: 'failed', reason: reasonOf(error) };
    }
    await writeWhole(join(projectFolder, picture.file), bytes);
    return { outcome: 'read', picture };
  },
);
