import { expect, test } from 'vitest';
import { Tree } from '../../src/main/intake/plan/layout.ts';
import type { Layout } from '../../src/shared/adding.ts';

/** Each path's label, with `~` after it if it is in a sequence. */
function read(paths: string[], layout: Layout = 'auto', name: string | null = null): string[] {
  const tree = new Tree(name);
  for (const path of paths) tree.see(path.split('/'));
  return paths
    .map((path) => tree.place(path.split('/'), layout))
    .map(({ label, inSequence }) => `${label ?? ''}${inSequence ? '~' : ''}`);
}

test.each<[string, string[], string[]]>([
  ['a folder per label', ['Ada/1.jpg', 'Bo/frame_1.jpg', '1.jpg'], ['Ada', 'Bo', '']],
  ['splits above labels', ['set/train/Ada/1.jpg', 'set/Val/Bo/1.jpg', 'set/test/1.jpg'], ['Ada', 'Bo', '']],
  ['splits below labels', ['Ada/train/1.jpg', 'Bo/val/1.jpg'], ['Ada', 'Bo']],
  ['someone called Val', ['Val/1.jpg', 'Bo/1.jpg'], ['Val', 'Bo']],
  ['Val within a split', ['train/Val/1.jpg', 'train/Bo/1.jpg'], ['Val', 'Bo']],
  [
    "kohya's repeats",
    ['img/10_Ada Lee/1.jpg', 'img/001_Bo/1.jpg', 'img/2019_trip/1.jpg'],
    ['Ada Lee', '001_Bo', '2019_trip'],
  ],
  ['sequences by depth', ['ada/beach/one/1.jpg', 'bo/park/two/1.jpg'], ['ada~', 'bo~']],
  ['sequences in a top folder', ['set/train/ada/x/y/1.jpg', 'set/val/bo/x/y/1.jpg'], ['ada~', 'bo~']],
  ["one person's sequences", ['person_0000/video_0002/seq_0000/frame_00000.jpg'], ['person_0000~']],
  ['sequences alone', ['seq_0000/frame_0.jpg', 's17/frame_0.jpg'], ['~', '~']],
  ['labels deep in wrappers', ['a/series/Ada/1.jpg', 'a/other/Bo/1.jpg'], ['Ada', 'Bo']],
  ['words that name nobody', ['images/1.jpg', 'data/test/images/1.jpg', 'g/images/1.jpg'], ['', '', 'g']],
  ['numbered people', ['person_01/frame_0.jpg', 'n000002/0001_01.jpg'], ['person_01', 'n000002']],
])('%s', (_, paths, labels) => expect(read(paths)).toEqual(labels));

test('the layout can be chosen', () => {
  expect(read(['ada/beach/one/1.jpg', 'bo/park/two/1.jpg'], 'folders')).toEqual(['one', 'two']);
  expect(read(['one/1.jpg', 'two/1.jpg'], 'sequences')).toEqual(['~', '~']);
});

test('the added folder labels what lies directly in it, unless it is a split', () => {
  expect(read(['1.jpg', 'train/1.jpg'], 'auto', 'Ada')).toEqual(['Ada', '']);
  for (const name of ['train', 'images']) expect(read(['1.jpg'], 'auto', name)).toEqual(['']);
});
