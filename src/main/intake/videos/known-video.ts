// What the project knows of each video that it has frames of. A video is known by its bytes, wherever it lies.
import { createHash } from 'node:crypto';
import { closeSync, existsSync, fstatSync, openSync, readSync } from 'node:fs';
import { reasonOf, UserError } from '../../base/errors.ts';
import { isInside } from '../../base/files.ts';
import type { Project } from '../../project/project.ts';
import { incomingPath } from '../incoming.ts';
import type { NamedFile } from '../steps.ts';

export interface KnownVideo extends NamedFile {
  digest: string;
}

const sampleLength = 2 ** 18;

/** Of the size and five samples, since a season is too much to hash. */
export function digestOf(file: string): string {
  let handle: number | undefined;
  try {
    handle = openSync(file, 'r');
    const { size } = fstatSync(handle);
    const [hash, sample] = [createHash('sha256').update(String(size)), Buffer.alloc(sampleLength)];
    for (const share of [0, 0.25, 0.5, 0.75, 1]) {
      const position = Math.floor(Math.max(0, size - sampleLength) * share);
      hash.update(sample.subarray(0, readSync(handle, sample, { position })));
    }
    return hash.digest('hex');
  } catch (error) {
    throw new UserError(reasonOf(error));
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
}

/** A video that the project has met keeps its first name, and is from now on looked for where it now lies. */
export function recognise(project: Project, { source, file }: NamedFile): KnownVideo {
  const digest = digestOf(file);
  if (!isInside(incomingPath(project), file))
    project.db.run('UPDATE videos SET file = ? WHERE digest = ?', file, digest);
  const known = project.db.value<string>('SELECT source FROM videos WHERE digest = ?', digest);
  return { digest, file, source: known ?? source };
}

/** An SQL condition on `pictures`, given `:digest` and `:source`. Format 2 knew a video by its name alone. */
export const isFrameOfVideo = `pictures.source = :source AND time IS NOT NULL AND video = :source AND :digest = coalesce(
  (SELECT digest FROM video_frames JOIN videos ON videos.id = video_id WHERE picture_id = pictures.id), :digest)`;

export function framesOfVideo({ db }: Project, video: KnownVideo, condition = 'true', values = {}): number[] {
  return db.values(`SELECT id FROM pictures WHERE ${isFrameOfVideo} AND (${condition}) ORDER BY id`, {
    ...video,
    ...values,
  });
}

export interface FramePlace {
  /** Stands for the settings of the reading that keeps it. */
  reading: string;
  sequence: string | null;
  firstSeen: number;
  lastSeen: number;
}

/** False for a picture that is another video's, as a frame of the opening may be. */
export function placeFrame(
  { db }: Project,
  video: KnownVideo,
  pictureId: number,
  place: FramePlace,
): boolean {
  const values = { ...video, ...place, pictureId };
  if (
    db.run(`UPDATE pictures SET sequence = :sequence WHERE id = :pictureId AND ${isFrameOfVideo}`, values) ===
    0
  )
    return false;
  if (db.count('SELECT count(*) FROM videos WHERE digest = :digest', values) === 0)
    db.run('INSERT INTO videos (digest, source, file) VALUES (:digest, :source, :file)', values);
  db.run(
    `INSERT INTO video_frames
     VALUES (:pictureId, (SELECT id FROM videos WHERE digest = :digest), :reading, :firstSeen, :lastSeen)
     ON CONFLICT DO UPDATE SET reading = :reading, first_seen = :firstSeen, last_seen = :lastSeen`,
    values,
  );
  return true;
}

/** `request` stands for all that was asked. It is null while a reading is under way, or if one broke off. */
export function noteReading(project: Project, video: KnownVideo, request: string | null): void {
  const frameCount = framesOfVideo(project, video).length;
  project.db.run('UPDATE videos SET request = :request, frame_count = :frameCount WHERE digest = :digest', {
    ...{ request, frameCount },
    ...video,
  });
}

/** Whether the same was asked before, and the project still has all that it gave. */
export function wasRead(project: Project, video: KnownVideo, request: string): boolean {
  const { db } = project;
  const count = db.value<number>(
    'SELECT frame_count FROM videos WHERE digest = ? AND request = ?',
    video.digest,
    request,
  );
  if (count === undefined) return false;
  const files = db.values<string>(`SELECT file FROM pictures WHERE ${isFrameOfVideo}`, video);
  return files.length >= count && files.every((file) => existsSync(project.path(file)));
}
