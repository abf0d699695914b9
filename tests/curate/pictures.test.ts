import { readdirSync } from 'node:fs';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { listDuplicates, rejectCopies } from '../../src/main/curate/links/list.ts';
import { flawedFaces } from '../../src/main/curate/for-export.ts';
import { facesWithFlaw } from '../../src/main/curate/quality/flawed.ts';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { reshapeFace } from '../../src/main/project/faces/box-edits.ts';
import { labelFaces } from '../../src/main/project/faces/decisions.ts';
import { allFaces, getFace } from '../../src/main/project/faces/read.ts';
import type { Workspace } from '../../src/main/project/workspace.ts';
import type { Flaw } from '../../src/shared/flaws.ts';
import { fileNameOf } from '../../src/shared/text.ts';
import { hasSharedData, sharedData, temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';
import { newWorkspace, seedFace } from '../support/workspace.ts';
import { everyFace, labelOf } from './people.ts';
import { scene } from './scenes.ts';

async function add(workspace: Workspace, pictures: Record<string, Buffer | Promise<Buffer>>) {
  const folder = temporaryFolder();
  for (const [name, bytes] of Object.entries(pictures)) writeInto(folder, `${name}.png`, await bytes);
  await addPaths(workspace, [folder], { labels: false }, unwatched);
}

const nameOf = ({ source }: { source: string }) => fileNameOf(source).replace('.png', '');
const faceNamed = ({ project }: Workspace, name: string) =>
  [...allFaces(project)].find((face) => nameOf(face) === name)!.id;
const flat = (background: string) =>
  sharp({ create: { width: 64, height: 64, channels: 3, background } })
    .png()
    .toBuffer();

describe('near-duplicates', () => {
  it('finds altered copies, also later ones, and keeps the best with their label', async () => {
    const workspace = newWorkspace();
    const { project } = workspace;
    const original = await scene(1);
    await add(workspace, {
      recompressed: sharp(original).jpeg({ quality: 15 }).toBuffer(),
      resized: sharp(original).resize(120).toBuffer(),
      original,
      ...Object.fromEntries([2, 3, 4, 5].map((seed) => [`other-${seed}`, scene(seed)])),
      red: flat('#c00'),
      redder: flat('#d00'),
    });
    expect((await listDuplicates(workspace, unwatched)).map(({ length }) => length)).toEqual([3]);

    const cropped = sharp(original).extract({ left: 25, top: 5, width: 280, height: 215 });
    await add(workspace, {
      mirrored: sharp(original).flop().resize(300).toBuffer(),
      cropped: cropped.toBuffer(),
    });
    const sets = await listDuplicates(workspace, unwatched);
    expect(sets.map((set) => set.map(nameOf).sort())).toEqual([
      ['cropped', 'mirrored', 'original', 'recompressed', 'resized'],
    ]);
    expect(nameOf(sets[0]![0]!)).toBe('original');

    labelFaces(project, [faceNamed(workspace, 'resized')], 'Ada');
    const before = everyFace(project);
    expect(rejectCopies(project, [sets[0]!.map(({ pictureId }) => pictureId)])).toBe(4);
    expect(labelOf(project, faceNamed(workspace, 'original'))).toBe('Ada');
    expect(await listDuplicates(workspace, unwatched)).toEqual([]);
    project.history.undo();
    expect(everyFace(project)).toEqual(before);
  });
});

describe('flaws', () => {
  it('finds each flaw, and measures a changed box again', async () => {
    const workspace = newWorkspace();
    const { project } = workspace;
    const good = await scene(1);
    await add(workspace, {
      good,
      blurred: sharp(good).blur(10).toBuffer(),
      tiny: sharp(good).resize(32).toBuffer(),
      dark: sharp(good).linear(0.2, 0).toBuffer(),
      bright: sharp(good).linear(0.2, 210).toBuffer(),
    });
    const having = async (flaw: Flaw) =>
      [...(await flawedFaces(workspace, [flaw], unwatched))].map((id) => nameOf(getFace(project, id)));
    for (const flaw of ['tiny', 'dark', 'bright'] as const) expect(await having(flaw)).toEqual([flaw]);
    expect((await having('blurred')).filter((name) => name !== 'tiny')).toEqual(['blurred']);
    await expect(having('closed-eyes')).rejects.toThrow('"Closed eyes" does not apply to whole projects.');

    reshapeFace(project, faceNamed(workspace, 'good'), { x: 100, y: 100, width: 12, height: 12 }, 0);
    expect(await having('blurred')).toContain('good');
  });

  it('ranks faces at the edge by how much is missing', () => {
    const { project } = newWorkspace('human');
    const at = (x: number, width: number) =>
      seedFace(project, null, { box: { x, y: 20, width, height: 60 } });
    const [, touching, halved, crossing] = [at(20, 50), at(50, 50), at(0, 25), at(-15, 50)];
    expect(facesWithFlaw(project, 'cut-off').map(({ id }) => id)).toEqual([halved, crossing, touching]);
  });

  it.skipIf(!hasSharedData)('tells closed eyes from open ones', async () => {
    const workspace = newWorkspace('human');
    const first = (folder: string) =>
      readdirSync(sharedData(folder))
        .sort()
        .slice(0, 8)
        .map((name) => sharedData(folder, name));
    await addPaths(workspace, first('closed-eyes'), { label: 'closed' }, unwatched);
    await addPaths(workspace, first('lfw-people/Angelina_Jolie'), { label: 'open' }, unwatched);
    const closed = [...(await flawedFaces(workspace, ['closed-eyes'], unwatched))];
    // Bystanders have no label, and nobody has said what their eyes are doing.
    const labels = closed.map((id) => labelOf(workspace.project, id));
    expect(labels.filter((label) => label === 'closed').length).toBeGreaterThanOrEqual(6);
    expect(labels).not.toContain('open');
  });
});
