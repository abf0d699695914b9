// Nearly everyone who trains on captions edits them, so they outlive the export that they were edited in.
import { isUtf8 } from 'node:buffer';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf, UserError } from '../../base/errors.ts';
import { captionFrom } from '../captions.ts';
import type { EarlierManifest } from './earlier-manifest.ts';

/** sd-scripts reads the first unless told otherwise; its GUI and most other trainers read the second. */
export const captionExtensions = ['caption', 'txt'] as const;
export const unusedCaptionsFile = 'unused-captions.json';

interface EditedCaption extends Record<(typeof captionExtensions)[number], string> {
  /** Where it was edited. */
  file: string;
  sha256: string;
  faceId: number;
  label: string;
}

/** By `captionKey`. */
export type EditedCaptions = Map<string, EditedCaption>;

export const captionKey = ({ sha256, faceId }: { sha256: string; faceId: number }): string =>
  `${sha256} ${faceId}`;

export function isCaption(file: string): boolean {
  return captionExtensions.some((extension) => file.endsWith(`.${extension}`));
}

async function readText(path: string): Promise<string | undefined> {
  const bytes = await readFile(path).catch((error: unknown) => {
    if (codeOf(error) !== 'ENOENT') throw error;
  });
  if (bytes && !isUtf8(bytes))
    throw new UserError(`${path} is not UTF-8 text. Save it as that, or delete it.`);
  return bytes?.toString();
}

/** Where only one of a crop's two files was edited, both take its text, so that any trainer reads the edit. */
export async function readEditedCaptions(
  folder: string,
  { settings, faces }: EarlierManifest,
): Promise<EditedCaptions> {
  const edited = JSON.parse((await readText(join(folder, unusedCaptionsFile))) ?? '[]') as EditedCaption[];
  for (const { file: crop, sha256, faceId, label, caption: written } of faces) {
    const files = captionExtensions.map((extension) => crop.replace(/\w+$/, extension));
    const texts = await Promise.all(files.map((file) => readText(join(folder, file))));
    const [caption, txt] = texts.map((text) =>
      text === (written ?? captionFrom(settings.caption, label)) ? undefined : text,
    );
    const either = txt ?? caption;
    if (either === undefined) continue;
    const file = files[txt === undefined ? 0 : 1]!;
    edited.push({ file, sha256, faceId, label, caption: caption ?? either, txt: either });
  }
  return new Map(edited.map((caption) => [captionKey(caption), caption]));
}
