// Turns the frames that tracks have kept into pictures, and stored pictures back into something that a track can keep.
import { hash } from 'node:crypto';
import type { Box } from '../../../shared/geometry.ts';
import { writeWhole } from '../../base/files.ts';
import { inList } from '../../project/database.ts';
import { readEmbeddings } from '../../project/embeddings.ts';
import { findPictureId } from '../../project/pictures.ts';
import type { Project } from '../../project/project.ts';
import { storeOtherFaces, type OtherFace } from '../../project/surroundings.ts';
import { compress } from '../../video/follow-faces.ts';
import type { FrameSender } from '../../video/sent-image.ts';
import type { KeptFrame, Pin, Track } from '../../video/tracker.ts';
import { workPath } from '../incoming.ts';
import type { ImportItem, Labelling } from '../item.ts';
import { placeFrame, type FramePlace, type KnownVideo } from './known-video.ts';

/** One pass over a video, or over a part of it. */
export interface Pass {
  project: Project;
  sender: FrameSender;
  video: KnownVideo;
  /** Stands for its settings. */
  reading: string;
  /** The name of a track, by its number. */
  sequenceOf(track: number): string | null;
  /** Imports these pictures. */
  add(items: ImportItem[]): Promise<unknown>;
}

interface NewFrame {
  item: ImportItem;
  place: FramePlace;
  others: OtherFace[];
}

/**
 * Each track has its own copy of a frame, so that the frame's one face, its track and its export split agree.
 * A comment keeps the copies from being stored once as identical files.
 */
function copyFor(jpeg: Uint8Array, time: number, { x, y }: Box): Buffer {
  const comment = `Faceset face at ${Math.round(x)}, ${Math.round(y)}, at ${time.toFixed(3)} s`;
  // It follows the first segment, which readers expect to be the JFIF header.
  const at = 4 + jpeg[4]! * 256 + jpeg[5]!;
  const segment = Buffer.from([0xff, 0xfe, 0, comment.length + 2, ...Buffer.from(comment, 'latin1')]);
  return Buffer.concat([jpeg.subarray(0, at), segment, jpeg.subarray(at)]);
}

function itemFor(
  { project, video: { source } }: Pass,
  bytes: Uint8Array,
  time: number,
  sequence: string | null,
) {
  const part = hash('sha256', bytes);
  const file = workPath(project, 'frames', part);
  writeWhole(file, bytes);
  return {
    source,
    part,
    file,
    provenance: { video: source, sequence, time: Math.round(time * 1000) / 1000 },
  };
}

function placeOf(pass: Pass, { number, firstTime, lastTime }: Track): FramePlace {
  return {
    reading: pass.reading,
    sequence: pass.sequenceOf(number),
    firstSeen: firstTime,
    lastSeen: lastTime,
  };
}

async function newFramesOf(pass: Pass, track: Track, labelling: Labelling): Promise<NewFrame[]> {
  const [place, model] = [placeOf(pass, track), pass.project.settings.embedder];
  const moments = track.best.toSorted((a, b) => a.frame.time - b.frame.time);
  return Promise.all(
    moments.map(async ({ frame, face: { box, landmarks, score, vector }, others }): Promise<NewFrame> => {
      const bytes = copyFor(await compress(pass.sender, frame), frame.time, box);
      const faces = [{ box, landmarks, score, label: null }];
      return {
        item: {
          ...itemFor(pass, bytes, frame.time, place.sequence),
          ...labelling,
          given: { origin: 'detector', faces, embedded: { model, vectors: [[...vector]] } },
        },
        place,
        others: others.map((other) => ({ box: other.box, sequence: pass.sequenceOf(other.track) })),
      };
    }),
  );
}

async function addFrames(pass: Pass, frames: NewFrame[]): Promise<void> {
  const { project, video } = pass;
  await pass.add(frames.map(({ item }) => item));
  project.store(() => {
    for (const { item, place, others } of frames) {
      const id = findPictureId(project, item.part!);
      if (id !== undefined && placeFrame(project, video, id, place)) storeOtherFaces(project, id, others);
    }
  });
}

/** Adds the tracks' best frames, and moves the pictures that were pinned to them into their sequences. */
export async function storeTracks(
  pass: Pass,
  tracks: Track[],
  labellingOf: (track: Track) => Labelling,
): Promise<void> {
  const { project, video } = pass;
  const frames: NewFrame[] = [];
  for (const track of tracks) frames.push(...(await newFramesOf(pass, track, labellingOf(track))));
  await addFrames(pass, frames);
  project.store(() => {
    for (const track of tracks)
      for (const { pictureId } of track.pinned) placeFrame(project, video, pictureId, placeOf(pass, track));
  });
}

/** A frame in which no face was found. */
export async function storeFrame(pass: Pass, frame: KeptFrame, labelling: Labelling): Promise<void> {
  const { time } = frame;
  const item = { ...itemFor(pass, await compress(pass.sender, frame), time, null), ...labelling };
  const place = { reading: pass.reading, sequence: null, firstSeen: time, lastSeen: time };
  await addFrames(pass, [{ item, place, others: [] }]);
}

/** Where the face of each picture is, or was until a person deleted its box. In order of time. */
export function pinsOf(project: Project, pictureIds: number[]): Pin[] {
  const rows = project.db.rows<Box & { pictureId: number; time: number; faceId: number | null }>(
    `SELECT picture_id AS pictureId, time, min(face_id) AS faceId, x, y, boxes.width, boxes.height
     FROM (SELECT picture_id, id AS face_id, x, y, width, height FROM faces
       UNION ALL SELECT picture_id, NULL, x, y, width, height FROM erased_boxes) AS boxes
     JOIN pictures ON pictures.id = picture_id WHERE picture_id IN ${inList} GROUP BY picture_id ORDER BY time`,
    JSON.stringify(pictureIds),
  );
  return rows.map(({ pictureId, time, faceId, ...box }) => {
    const { data } = readEmbeddings(project, project.settings.embedder, faceId === null ? [] : [faceId]);
    return { pictureId, time, box, vector: data.length > 0 ? data : undefined };
  });
}
