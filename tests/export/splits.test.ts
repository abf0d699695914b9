import fc from 'fast-check';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { seededRandom } from '../../src/main/base/random.ts';
import { linkPictures } from '../../src/main/curate/links/table.ts';
import { previewExport } from '../../src/main/export/export.ts';
import { readCandidates } from '../../src/main/export/plan/candidates.ts';
import { dealFaces } from '../../src/main/export/plan/deal.ts';
import { forgetSplits, rememberedDeal, rememberTask } from '../../src/main/export/split-memory.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { rejectFaces } from '../../src/main/project/faces/decisions.ts';
import { ensureLabel } from '../../src/main/project/labels.ts';
import type { Project } from '../../src/main/project/project.ts';
import type { PerSplit } from '../../src/shared/export.ts';
import { newWorkspace, seedFace } from '../support/workspace.ts';
import { addLabels, addPicture, blocksPicture, contentsOf, type Manifest } from './drawn-project.ts';
import { exported, settingsWith } from './exporting.ts';

const split: PerSplit = [50, 25, 25];
const splitsOf = ({ manifest }: { manifest: Manifest }) =>
  Object.fromEntries(manifest.files.map(({ faceId, split }) => [faceId, split]));

function giveSplits({ db }: Project, splits: string[]) {
  splits.forEach((name, at) => db.run('UPDATE pictures SET given_split = ? WHERE id = ?', name, at + 1));
}

describe('a later export', () => {
  it('deals only the new faces, in any format, until another seed is asked for', async () => {
    const workspace = newWorkspace();
    await addLabels(workspace.project, { Ada: 6, Ben: 6 });
    const first = splitsOf(await exported(workspace, { split }));
    await addLabels(workspace.project, { Ada: 6, Ben: 6 });
    const second = await exported(workspace, { split, format: 'yolo' });
    expect(splitsOf(second)).toMatchObject(first);
    expect(second.samples).toEqual([12, 6, 6]);
    expect(splitsOf(await exported(workspace, { split, seed: 1 }))).not.toMatchObject(first);
    expect(contentsOf((await exported(workspace, { split, format: 'yolo' })).folder)).toEqual(
      contentsOf(second.folder),
    );
  });

  it('keeps a label whose held-out faces have gone, moves none, and says so', async () => {
    const workspace = newWorkspace();
    await addLabels(workspace.project, { Ada: 6, Ben: 6 });
    const first = splitsOf(await exported(workspace, { split }));
    const gone = [1, 2, 3, 4, 5, 6].filter((id) => first[id] === 'val');
    rejectFaces(workspace.project, gone);
    const second = await exported(workspace, { split });
    expect(second.manifest.files).toHaveLength(12 - gone.length);
    expect(first).toMatchObject(splitsOf(second));
    expect(second.warnings).toEqual([expect.stringMatching(/^Kept with an empty split.*: Ada \(val\)/)]);
    expect(readdirSync(join(second.folder, 'val/Ada'))).toEqual([]);
    expect(second.usage).toContain('allow_empty=True');
  });

  it('keeps each identity where it was', async () => {
    const workspace = newWorkspace();
    await addLabels(workspace.project, { a: 1, b: 1, c: 1, d: 1 });
    const first = splitsOf(await exported(workspace, { split, splitBy: 'identity' }));
    await addLabels(workspace.project, { e: 1, f: 1, g: 1, h: 1 });
    const second = await exported(workspace, { split, splitBy: 'identity' });
    expect(splitsOf(second)).toMatchObject(first);
    expect(second.samples).toEqual([4, 2, 2]);
  });

  it('moves as few faces as other shares need, and says so', async () => {
    const workspace = newWorkspace();
    await addLabels(workspace.project, { Ada: 10 });
    await exported(workspace, { split: [80, 10, 10] });
    const { samples, warnings } = await exported(workspace, { split: [60, 20, 20] });
    expect(samples).toEqual([6, 2, 2]);
    expect(warnings).toEqual([expect.stringContaining('were 80/10/10, and the new ones move 2 faces')]);
  });

  it('leaves out a late picture that joins two splits', async () => {
    const workspace = newWorkspace();
    const { project } = workspace;
    await addLabels(project, { Ada: 4 });
    const first = splitsOf(await exported(workspace, { split }));
    const [train, test] = ['train', 'test'].map((name) =>
      Object.keys(first).find((id) => first[id] === name),
    );
    project.db.run("UPDATE pictures SET sequence = 'shot' WHERE id = ?", train);
    const bytes = await blocksPicture(Number(test), 320, 240).png().toBuffer();
    await addPicture(project, [{ label: 'Ada' }], { bytes, sequence: 'shot', source: '/late.png' });
    const second = await exported(workspace, { split });
    expect(splitsOf(second)).toEqual(first);
    expect(second.warnings).toEqual([
      expect.stringMatching(/1 picture that would join two splits.*late\.png/),
    ]);
  });
});

describe('the memory of splits', () => {
  it('holds nothing from a preview, forgets on request, and says when it is damaged', async () => {
    const workspace = newWorkspace();
    const { project } = workspace;
    const settings = settingsWith({ split });
    await addLabels(project, { Ada: 4 });
    await previewExport(workspace, settings, unwatched);
    expect(rememberedDeal(project.folder, settings)).toBeUndefined();
    await exported(workspace, { split });
    forgetSplits(project.folder, project.db.values('SELECT hash FROM pictures LIMIT 3'), 1);
    expect(rememberedDeal(project.folder, settings)?.splits.size).toBe(1);
    writeFileSync(project.path('splits.db'), 'not a database'.repeat(99));
    await expect(exported(workspace, { split })).rejects.toThrow(/splits\.db, .* is damaged/);
  });

  it('is not needed for an export from a disk that cannot be written', async () => {
    const workspace = newWorkspace();
    await addLabels(workspace.project, { Ada: 4 });
    const run = workspace.pool.run.bind(workspace.pool);
    const spy = vi
      .spyOn(workspace.pool, 'run')
      .mockImplementation((task, input, options) =>
        task.name === rememberTask.name
          ? Promise.reject(Object.assign(new Error(), { code: 'SQLITE_CANTOPEN' }))
          : run(task, input, options),
      );
    const unremembered = await exported(workspace, { split });
    expect(unremembered.warnings).toEqual([expect.stringContaining('The splits cannot be remembered')]);
    spy.mockRestore();
    expect(contentsOf((await exported(workspace, { split })).folder)).toEqual(
      contentsOf(unremembered.folder),
    );
  });
});

describe("a dataset's own splits", () => {
  it('hold under any shares and seed, unless they are turned off', async () => {
    const workspace = newWorkspace();
    await addLabels(workspace.project, { Ada: 6 });
    const given = ['test', 'train', 'val', 'test', 'train', 'test'];
    giveSplits(workspace.project, given);
    for (const choices of [{ split }, { split: [90, 10, 0] as PerSplit }, { split, seed: 3 }])
      expect(Object.values(splitsOf(await exported(workspace, choices)))).toEqual(given);
    expect((await exported(workspace, { split, givenSplits: false })).samples).toEqual([3, 2, 1]);
    expect((await exported(workspace)).warnings).toEqual([expect.stringContaining('merges them')]);
  });

  it('cost no label for lacking a part, and give up a training picture that copies a test picture', async () => {
    const workspace = newWorkspace();
    await addLabels(workspace.project, { Ada: 2, Ben: 1 });
    const bytes = await blocksPicture(2, 320, 240).png().toBuffer();
    await addPicture(workspace.project, [{ label: 'Ada' }], { bytes });
    giveSplits(workspace.project, ['train', 'test', 'train', 'train']);
    const result = await exported(workspace, { split });
    expect(splitsOf(result)).toEqual({ 1: 'train', 2: 'test', 3: 'train' });
    expect(result.usage).toContain('allow_empty=True');
  });
});

it('never has a picture or a near-duplicate on two sides, over any history', async () => {
  const { project } = newWorkspace();
  const { db } = project;
  db.connection.pragma('synchronous = OFF');
  const label = fc.constantFrom(...'abcde');
  const step = fc.oneof(
    {
      weight: 5,
      arbitrary: fc.record({
        add: fc.array(label, { minLength: 1, maxLength: 2 }),
        copies: fc.array(fc.nat(), { maxLength: 2 }),
        track: fc.option(fc.nat(3), { freq: 2 }),
        given: fc.constantFrom(null, null, null, null, 'train', 'val', 'test'),
      }),
    },
    fc.record({ relabel: fc.nat(), label }),
    fc.record({ toggle: fc.nat() }),
    fc.record({ alike: fc.tuple(fc.nat(), fc.nat()) }),
    { weight: 2, arbitrary: fc.record({ confirmedOnly: fc.boolean() }) },
  );
  const any = (table: string, at: number) => {
    const ids = db.values<number>(`SELECT id FROM ${table}`);
    return ids[at % ids.length] ?? null;
  };
  const link = (a: number | null, b: number | null) => a !== b && linkPictures(project, [a!, b!], 'copy');
  let [seed, comparisons] = [0, 0];

  const history = fc.array(step, { minLength: 10, maxLength: 40, size: 'max' });
  const property = fc.asyncProperty(history, fc.constantFrom('face', 'identity'), async (steps, splitBy) => {
    db.run('DELETE FROM pictures');
    seed++;
    /** Every split that each picture and, by identity, each label has ever been exported in. */
    const seen = new Map<number | string, number>();
    for (const step of steps) {
      if ('add' in step) {
        const earlier = step.copies.map((at) => any('pictures', at));
        seedFace(project, step.add[0]!);
        const pictureId = db.count('SELECT max(id) FROM pictures');
        for (const other of step.add.slice(1)) seedFace(project, other, { pictureId });
        db.run(
          'UPDATE pictures SET hash = ?, sequence = ?, given_split = ? WHERE id = ?',
          String(seededRandom(pictureId)()),
          step.track?.toString() ?? null,
          step.given,
          pictureId,
        );
        for (const other of earlier) if (other) link(pictureId, other);
      } else if ('relabel' in step) {
        db.run(
          'UPDATE faces SET claim_id = ? WHERE id = ?',
          ensureLabel(project, step.label),
          any('faces', step.relabel),
        );
      } else if ('toggle' in step) {
        db.run('UPDATE faces SET keep = keep IS 0 WHERE id = ?', any('faces', step.toggle));
      } else if ('alike' in step) {
        link(any('pictures', step.alike[0]), any('pictures', step.alike[1]));
      } else {
        const settings = settingsWith({ split, splitBy, seed, ...step });
        const { splitOf, news } = dealFaces(project, readCandidates(project, settings), settings);
        if (news) await rememberTask.run({ folder: project.folder, settings, news }, () => undefined);
        const now = new Map(splitOf.entries().map(([{ pictureId }, side]) => [pictureId, side]));
        const pairs = db.rows<{ a: number; b: number }>(
          `SELECT first_id AS a, second_id AS b FROM links
           UNION SELECT one.id, other.id FROM pictures one JOIN pictures other USING (sequence)`,
        );
        for (const [a, b] of pairs.flatMap(({ a, b }) => [
          [a, b],
          [b, a],
        ]) as [number, number][]) {
          if (!now.has(a)) continue;
          // Two that were both exported before they were found alike cannot be helped, save by leaving one out.
          const other = now.get(b) ?? (seen.has(a) ? undefined : seen.get(b));
          if (other === undefined || a === b) continue;
          expect(other).toBe(now.get(a));
          comparisons++;
        }
        for (const [{ pictureId, label }, side] of splitOf) {
          for (const key of splitBy === 'face' ? [pictureId] : [pictureId, label]) {
            expect(seen.get(key) ?? side).toBe(side);
            seen.set(key, side);
          }
        }
      }
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 80 });
  expect(comparisons).toBeGreaterThan(1000);
});
