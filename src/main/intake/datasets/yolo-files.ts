import { folderOf, type Listed, type Listing } from '../plan/listing.ts';
import type { NamedFile } from '../steps.ts';
import type { ClassNames } from './yolo.ts';

/** The class names that each folder's settings file gives, which hold for all below it. */
export class ClassFolders {
  readonly #names = new Map<string, ClassNames>();

  set({ source }: NamedFile, names: ClassNames): void {
    this.#names.set(folderOf(source), names);
  }

  nearest({ source }: NamedFile): ClassNames | null {
    for (let folder = folderOf(source); ; folder = folderOf(folder)) {
      const names = this.#names.get(folder);
      if (names || folder === '') return names ?? null;
    }
  }
}

/** YOLO keeps a picture's boxes under `labels/` where the picture is under `images/`, or else beside it. */
export function yoloFileOf(
  { source }: Listed,
  listing: Listing,
): (NamedFile & { beside: boolean }) | undefined {
  const besidePicture = `${source.replace(/\.[^.\\/]*$/, '')}.txt`;
  const underLabels = besidePicture.replace(/^(.*[\\/]|)(?:images|JPEGImages)(?=[\\/])/s, '$1labels');
  const found = listing.sideFile(underLabels) ?? listing.sideFile(besidePicture);
  return found && { ...found, beside: found.source === besidePicture };
}
