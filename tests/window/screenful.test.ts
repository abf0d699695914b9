import { expect, test } from 'vitest';
import { fillScreen } from '../../src/renderer/screens/unsure/screenful.ts';

const room = { width: 1176, height: 622 };
const about = (labelId: number, count: number) => ({
  labelId,
  examples: [],
  faces: Array.from({ length: count }, (_, index) => ({ id: 100 * labelId + index, likely: true })),
});
const shape = ({ lines }) =>
  lines.map((cards) => cards.map(({ labelId, faces }) => `${labelId}:${faces.length}`));

test('a long queue fills the screen in order, and a label goes on in the next line', () => {
  const screen = fillScreen([about(1, 12), about(2, 1), about(3, 1), about(4, 40)], room);
  expect(shape(screen)).toEqual([['1:9'], ['1:3', '2:1', '3:1'], ['4:9'], ['4:9']]);
  expect(screen.lines[1][0].faces[0].id).toBe(109);
});

test('a short queue is shown larger', () => {
  expect(fillScreen([about(1, 2)], room).measures.tile).toBe(190);
});

test('a window too small for a card still asks one question', () => {
  expect(shape(fillScreen([about(1, 3)], { width: 100, height: 50 }))).toEqual([['1:1']]);
});
