import { copyFileSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { takeBackImport } from '../../src/main/intake/take-back.ts';
import { lookCloser } from '../../src/main/intake/videos/look-closer.ts';
import { Season } from '../../src/main/intake/videos/season.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { deleteFaces } from '../../src/main/project/faces/box-edits.ts';
import { labelFaces, rejectFaces } from '../../src/main/project/faces/decisions.ts';
import { labelNamed } from '../../src/main/project/labels.ts';
import type { Project } from '../../src/main/project/project.ts';
import { videoProgressOf } from '../../src/shared/video-progress.ts';
import { writeShots } from '../intake/make-files.ts';
import { facesOf, newImport } from '../intake/support.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';

const clip = (colours = ['navy', 'yellow']) => writeShots(join(temporaryFolder(), 'a.mp4'), colours);
const trackLengths = ({ db }: Project) =>
  db.values<number>('SELECT count(*) FROM pictures GROUP BY sequence ORDER BY min(time)');

describe('reading a video again', () => {
  test('replaces the first reading, says so, and is taken back whole', async () => {
    const [{ add, project }, file] = [newImport(), clip()];
    await add(file, { perTrack: 3 });
    const { notes } = await add(file, { perTrack: 2, fps: 10 });
    expect(trackLengths(project)).toEqual([2, 2]);
    expect(notes.join('\n')).toMatch(
      /10 samples a second, keeping up to 2 frames.*\n.*2 tracks gave 4 pictures\. This replaced/,
    );
    expect(
      readdirSync(project.path('pictures'), { recursive: true, encoding: 'utf8' }).filter((name) =>
        name.endsWith('.jpg'),
      ),
    ).toHaveLength(4);
    expect(await takeBackImport(project, {})).toMatchObject({ pictures: 4 });
    expect(project.db.count('SELECT (SELECT count(*) FROM pictures) + (SELECT count(*) FROM videos)')).toBe(
      0,
    );
  });

  test('keeps what a person decided, in the new tracks and without twins', async () => {
    const [{ add, project }, file] = [newImport(), clip()];
    await add(file, { perTrack: 3 });
    const [named, rejected, , erased] = facesOf(project);
    labelFaces(project, [named!.id], 'Ada');
    rejectFaces(project, [rejected!.id]);
    deleteFaces(project, [erased!.id]);
    const { notes } = await add(file, { perTrack: 2, fps: 10 });
    expect(notes.join()).toContain('kept 3 that a person has worked on');
    expect(trackLengths(project)).toEqual([2, 2]);
    expect(facesOf(project).map(({ label, state }) => label ?? state)).toEqual([
      'Ada',
      'rejected',
      'unlabelled',
    ]);
    expect(project.db.count('SELECT count(DISTINCT time) FROM pictures')).toBe(4);
  });

  test('leaves alone another video that had its name, and passes over a copy', async () => {
    const [{ add, project }, file] = [newImport(), clip()];
    await add(file, { perTrack: 1 });
    copyFileSync(file, `${file}.copy.mp4`);
    const again = await add(`${file}.copy.mp4`, { perTrack: 1 });
    expect([again.duplicates, again.notes.join()]).toEqual([2, expect.stringContaining('passed over')]);
    copyFileSync(clip(['maroon']), file);
    await add(file, { perTrack: 2 });
    expect(facesOf(project)).toHaveLength(4);
  });

  test('replaces the frames that a project of format 2 has of it', async () => {
    const [{ add, project }, file] = [newImport(), clip()];
    await add(file, { perTrack: 3 });
    project.db.run('DELETE FROM video_frames');
    await add(file, { perTrack: 1 });
    expect(trackLengths(project)).toEqual([1, 1]);
  });
});

describe('a closer look', () => {
  async function withAda() {
    const [imported, file] = [newImport(), clip(['navy', 'yellow', 'maroon'])];
    await imported.add(file, { perTrack: 1 });
    labelFaces(imported.project, [facesOf(imported.project)[1]!.id], 'Ada');
    const request = { labelId: labelNamed(imported.project, 'Ada').id };
    return { ...imported, file, look: () => lookCloser(imported.workspace, request, unwatched) };
  }

  test("adds to the label's tracks alone, and only once", async () => {
    const { project, look } = await withAda();
    const { tracks, added } = await look();
    expect([tracks, added > 3, trackLengths(project)]).toEqual([1, true, [1, 1 + added, 1]]);
    expect(facesOf(project).filter(({ label }) => label === 'Ada')).toHaveLength(1 + added);
    expect(await look()).toMatchObject({ added: 0 });
    expect(await takeBackImport(project, { all: true })).toMatchObject({ pictures: 3 + added });
  });

  test('says that a video has moved or changed, and finds it once it has been added again', async () => {
    const { add, file, look } = await withAda();
    const moved = join(temporaryFolder(), 'moved.mp4');
    renameSync(file, moved);
    await expect(look()).rejects.toThrow(`it is no longer at ${file}`);
    copyFileSync(clip(), file);
    await expect(look()).rejects.toThrow('another video has taken its place');
    expect(await add(moved, { perTrack: 1 })).toMatchObject({ added: 0, duplicates: 3 });
    expect((await look()).added).toBeGreaterThan(3);
  });
});

test('the time left for each episode follows from the pace so far and their sizes', () => {
  const folder = temporaryFolder();
  const files = [50, 100, 200].map((size, at) => writeInto(folder, `${at + 1}.mkv`, new Uint8Array(size)));
  const season = new Season(files.map((file) => ({ source: file, file })));
  season.next({ hasFailed: true });
  expect(videoProgressOf(season.report({ done: 0, total: 60 }, 0))?.secondsLeft).toBeNull();
  const progress = season.report({ done: 15, total: 60 }, 10_000);
  expect(progress).toMatchObject({ done: 15, total: 60, detail: 'Following faces in 2.mkv (2 of 3)' });
  expect(videoProgressOf(progress)).toMatchObject({
    secondsLeft: 110,
    videos: [
      { state: 'failed', secondsLeft: null },
      { state: 'reading', share: 0.25, secondsLeft: 30 },
      { state: 'waiting', share: 0, secondsLeft: 110 },
    ],
  });
});
