import { expect, test } from 'vitest';
import { openPicture } from '../../src/main/vision/open-picture.ts';

async function pixelsOf(content: string) {
  const picture = await openPicture(Buffer.from(content, 'latin1'));
  return [...(await picture.resized(picture)).data];
}

const grey = (...values: number[]) => values.flatMap((value) => [value, value, value]);

test.each([
  ['P1\n2 2\n10\n01', grey(0, 255, 255, 0)],
  ['P4 2 2\n\x80\x40', grey(0, 255, 255, 0)],
  ['P2\n# made by 3 tools\n2 1\n10\n2 10\n', grey(51, 255)],
  ['P5 2 1 255\n\n#', grey(10, 35)],
  ['P3 1 1 255 1 2 3', [1, 2, 3]],
  ['P6 1 1 65535\n\xff\xff\x80\x80\x00\x00', [255, 128, 0]],
])('%j', async (content, pixels) => expect(await pixelsOf(content)).toEqual(pixels));

test.each([
  ['P5 2 2 255\nabc', 'ends early'],
  ['P2 1 1 0 0', 'brightest value'],
  ['P5 90000 90000 255\n', 'too large'],
  ['P1 is a road', 'it is text'],
])('%j is refused', (content, cause) => expect(pixelsOf(content)).rejects.toThrow(cause));
