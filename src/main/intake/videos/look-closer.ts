// Reads again, densely, the shots in which a label was seen, and adds frames to its tracks.
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import type { Failure } from '../../../shared/project.ts';
import { counted, fileNameOf } from '../../../shared/text.ts';
import { UserError } from '../../base/errors.ts';
import { isInside } from '../../base/files.ts';
import type { JobControl } from '../../jobs/control.ts';
import { getLabel } from '../../project/labels.ts';
import { getPicture } from '../../project/pictures.ts';
import type { Project } from '../../project/project.ts';
import type { Workspace } from '../../project/workspace.ts';
import { projectMissing } from '../../vectors/project-missing.ts';
import { followFaces } from '../../video/follow-faces.ts';
import type { Span } from '../../video/frame.ts';
import { FrameSender } from '../../video/sent-image.ts';
import { Tracker, type Track } from '../../video/tracker.ts';
import { vectorScale } from '../../vision/models/registry.ts';
import { importItems } from '../import-queued.ts';
import { incomingPath, workPath } from '../incoming.ts';
import { queueLength } from '../queue.ts';
import { digestOf, framesOfVideo, type KnownVideo } from './known-video.ts';
import { pinsOf, storeTracks, type Pass } from './store-tracks.ts';

export interface CloserLook {
  /** The label's tracks that were read again, and the faces that they gained. */
  tracks: number;
  added: number;
  /** Videos that could not be read. */
  failed: Failure[];
}

const density = { fps: 12, perTrack: 10 };
/** In seconds. A face may have been missed between two samples before its track, or after it. */
const margin = 1;

interface SeenTrack extends Span {
  sequence: string;
  source: string;
  file: string;
  /** Format 2 kept none of these, nor when a track began and ended. */
  digest: string | null;
  reading: string | null;
  importNumber: number | null;
}

function tracksOf({ db }: Project, labelId: number): SeenTrack[] {
  return db.rows(
    `SELECT sequence, video AS source, coalesce(videos.file, video) AS file, digest, reading, added_in AS importNumber,
       min(coalesce(first_seen, time - 2)) - ${margin} AS "from", max(coalesce(last_seen, time + 2)) + ${margin} AS "to"
     FROM faces JOIN pictures ON pictures.id = faces.picture_id
       LEFT JOIN video_frames USING (picture_id) LEFT JOIN videos ON videos.id = video_id
       LEFT JOIN picture_sources ON picture_sources.picture_id = pictures.id AND picture_sources.source = video
     WHERE faces.label_id = ? AND clean AND pictures.source = video AND sequence IS NOT NULL AND time IS NOT NULL
     GROUP BY video, sequence ORDER BY video, "from"`,
    labelId,
  );
}

/** Tracks that overlap are read in one go. */
function spansOf(tracks: SeenTrack[]): Span[] {
  const spans: Span[] = [];
  for (const { from, to } of tracks) {
    const last = spans.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else spans.push({ from: Math.max(0, from), to });
  }
  return spans;
}

function videoOf(project: Project, { source, file, digest }: SeenTrack): KnownVideo {
  const remedy = 'Add it again from where it is now, with the same settings, and it will be recognised';
  if (isInside(incomingPath(project), file))
    throw new UserError(`a video from a browser or an archive is not kept. ${remedy}`);
  if (!existsSync(file)) throw new UserError(`it is no longer at ${file}. ${remedy}`);
  const found = digestOf(file);
  if (found !== (digest ?? found))
    throw new UserError(`another video has taken its place at ${file}. ${remedy}`);
  return { source, file, digest: found };
}

/** A track of this reading continues the stored one whose pictures were pinned to it. */
function sequenceOf(project: Project, track: Track | undefined): string | null {
  const pinned = track?.pinned[0];
  return pinned ? getPicture(project, pinned.pictureId).sequence : null;
}

export async function lookCloser(
  workspace: Workspace,
  { labelId }: { labelId: number },
  control: JobControl,
): Promise<CloserLook> {
  const { project, pool } = workspace;
  const { signal, report } = control;
  const { name } = getLabel(project, labelId);
  const all = tracksOf(project, labelId);
  if (all.length === 0) throw new UserError(`${name} has not been seen in any video.`);
  const videos = [...Map.groupBy(all, ({ source, digest }) => digest ?? source).values()];
  const lengthOf = (spans: Span[]) => spans.reduce((sum, { from, to }) => sum + to - from, 0);
  const progress = { done: 0, total: Math.ceil(lengthOf(videos.flatMap(spansOf))) };
  const result: CloserLook = { tracks: 0, added: 0, failed: [] };
  using sender = new FrameSender(pool);

  async function readSpan(video: KnownVideo, span: Span, wanted: SeenTrack[]): Promise<void> {
    const { reading, importNumber } = wanted[0]!;
    const tracker = new Tracker({ ...density, ...vectorScale(project.settings.embedder) });
    tracker.pin(pinsOf(project, framesOfVideo(project, video, 'time BETWEEN :from AND :to', span)));
    const detail = `Looking for ${name} in ${fileNameOf(video.source)}`;
    const sequences = new Map<number, string | null>();
    const pass: Pass = {
      ...{ project, sender, video, reading: reading ?? '' },
      sequenceOf: (number) =>
        sequences.get(number) ??
        sequenceOf(
          project,
          tracker.state.open.find((open) => open.number === number),
        ),
      async add(items) {
        // They belong to the import that brought the video, and go when that is taken back.
        const numbered = items.map((item) => ({ ...item, importNumber: importNumber ?? undefined }));
        result.added += (await importItems(workspace, numbered, { signal, report: () => undefined })).faces;
      },
    };
    const store = async (ended: Track[]): Promise<void> => {
      for (const track of ended) sequences.set(track.number, sequenceOf(project, track));
      const own = ended.filter(({ number }) =>
        wanted.some(({ sequence }) => sequence === sequences.get(number)),
      );
      if (own.length > 0) await storeTracks(pass, own, () => ({ label: name }));
    };
    for await (const { look, ended } of followFaces(
      workspace,
      sender,
      video.file,
      tracker,
      { ...density, span },
      signal,
    )) {
      await store(ended);
      report({ ...progress, done: progress.done + look.time - span.from, detail });
    }
    await store(tracker.finish());
    progress.done += span.to - span.from;
  }

  try {
    for (const tracks of videos) {
      try {
        const video = videoOf(project, tracks[0]!);
        for (const span of spansOf(tracks)) await readSpan(video, span, tracks);
        result.tracks += tracks.length;
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        result.failed.push({ source: tracks[0]!.source, reason: error.message });
      }
    }
  } finally {
    if (queueLength(project) === 0)
      await rm(workPath(project), { recursive: true, force: true, maxRetries: 3 });
  }
  const [failure, ...others] = result.failed;
  if (failure && result.tracks + result.added === 0) {
    const more = others.length > 0 ? ` Nor could ${counted(others.length, 'other video')} be read.` : '';
    throw new UserError(`Cannot read ${failure.source} again: ${failure.reason}.${more}`);
  }
  await projectMissing(workspace, control);
  return result;
}
