import sharp from 'sharp';
import { drawScenes } from '../../src/main/sample/draw-scenes.ts';
import { writeInto } from './pictures.ts';

/** One of the sample's pictures, such as `Akane-1`. Every seventh of a character shows a friend too. */
export function drawnPicture(name: string): Promise<Buffer> {
  return sharp(Buffer.from(drawScenes().find((scene) => scene.name === name).svg))
    .jpeg({ quality: 92 })
    .toBuffer();
}

/** Writes the first `count` pictures of each character to `FOLDER/NAME/`. */
export async function writeDrawnFolders(
  folder: string,
  characters: string[],
  count: number,
): Promise<string> {
  for (const character of characters) {
    for (let number = 1; number <= count; number++) {
      writeInto(
        folder,
        `${character}/${character}-${number}.jpg`,
        await drawnPicture(`${character}-${number}`),
      );
    }
  }
  return folder;
}
