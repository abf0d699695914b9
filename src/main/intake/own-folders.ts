// What Faceset itself has written holds crops and thumbnails, which would come in as new pictures.
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { TextFile } from '../base/text-file.ts';

export function isExportManifest(head: string): boolean {
  return /"generator":\s*"faceset"/.test(head.slice(0, 200));
}

const isProject = (folder: string): boolean => existsSync(join(folder, 'project.db'));

function isExport(folder: string): boolean {
  const manifest = join(folder, 'manifest.json');
  try {
    return existsSync(manifest) && isExportManifest(new TextFile(manifest).head);
  } catch {
    // It is reported when the walk comes to it.
    return false;
  }
}

/** What a folder within an added one is, if it is ours. Of a project that is itself added, only the originals count. */
export function ownFolderSort(folder: string): string | undefined {
  if (isExport(folder)) return 'the export';
  if (isProject(folder)) return 'the project';
  return /^(cache|backups|incoming)$/.test(basename(folder)) && isProject(dirname(folder))
    ? "a project's own files"
    : undefined;
}
