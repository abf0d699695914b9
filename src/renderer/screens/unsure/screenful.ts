import type { Size } from '../../../shared/geometry.ts';
import type { Questions } from '../../../shared/tidy.ts';

const tileSizes = [190, 140, 102];

/** In pixels. The cards are drawn to these measures, so that a screenful never needs scrolling. */
function measuresFor(tile: number) {
  return {
    tile,
    gap: 6,
    examples: 1.5 * tile + 2,
    divider: 16,
    padding: 10,
    cardHeight: tile + 44,
    cardGap: 8,
  };
}
type Measures = ReturnType<typeof measuresFor>;

/** Lines of cards that fit, in the order given. A label with more faces than its line takes goes on in the next. */
function fillLines(questions: Questions[], { width, height }: Size, measures: Measures): Questions[][] {
  const { tile, gap, examples, divider, padding, cardHeight, cardGap } = measures;
  const emptyCard = 2 * padding + examples + divider - gap;
  const mostLines = Math.max(1, Math.floor((height + cardGap) / (cardHeight + cardGap)));
  const lines: Questions[][] = [];
  let room = 0;
  const facesThatFit = (): number => Math.floor((room - emptyCard) / (tile + gap));

  for (const question of questions) {
    const waiting = [...question.faces];
    while (waiting.length > 0) {
      if (facesThatFit() < 1) {
        if (lines.length === mostLines) return lines;
        lines.push([]);
        room = width;
      }
      const faces = waiting.splice(0, Math.max(1, facesThatFit()));
      lines.at(-1)!.push({ ...question, faces });
      room -= emptyCard + faces.length * (tile + gap) + cardGap;
    }
  }
  return lines;
}

const facesIn = (cards: Questions[]): number => cards.reduce((sum, { faces }) => sum + faces.length, 0);

/** As many questions as fit, and with larger faces if all of them still do. */
export function fillScreen(questions: Questions[], room: Size): { lines: Questions[][]; measures: Measures } {
  const screens = tileSizes
    .map(measuresFor)
    .map((measures) => ({ measures, lines: fillLines(questions, room, measures) }));
  return screens.find(({ lines }) => facesIn(lines.flat()) === facesIn(questions)) ?? screens.at(-1)!;
}
