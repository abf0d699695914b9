// Programs keep previews, crops and strangers in folders of their own, which would come in as new pictures.
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { TextFile } from '../base/text-file.ts';
import { slashed } from './sources.ts';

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

/** `root` is the folder that is passed over with all below it. */
interface PassedOver {
  root: string;
  says: string;
}

const photosLibrary = /^(.*\.(?:photos?|ap|migratedphoto)library)(?:$|\/(?!originals\b|Masters\b)[^/]*)/is;
const previews = /^.*\.(lrdata|lrcat-data)(?=\/|$)/is;
const kohyaSubject = /^(.*\/|)(?:img|images?|train\w*|dataset)\/[1-9]\d{0,2}_[^/]+$/is;
const kohyaOthers: [name: RegExp, holds: string][] = [
  [/^(reg|regulari[sz]ation|class)([_ -]?(ima?ge?s?|data))?$/i, 'strangers for regularisation'],
  [/^(models?|outputs?|samples?|logs?)$/i, 'what the training wrote, such as generated samples'],
];

/** Judges each folder of an import by its path and those of the others, so it holds inside archives too. */
export function passingOver(folders: string[]): (folder: string) => PassedOver | undefined {
  const trainings = [...new Set(folders.flatMap((folder) => kohyaSubject.exec(slashed(folder))?.[1] ?? []))];
  return (folder) => {
    const path = slashed(folder);
    const [inLibrary, library] = photosLibrary.exec(path) ?? [];
    if (inLibrary)
      return {
        root: inLibrary === library ? `${library}/` : inLibrary,
        says: `${library} is a Photos library, so only its originals were taken.`,
      };
    const [preview] = previews.exec(path) ?? [];
    if (preview) return { root: preview, says: `Passed over ${preview}, which holds Lightroom's previews.` };
    const training = trainings.find((above) => path.startsWith(above));
    const [name = ''] = training === undefined ? [] : path.slice(training.length).split('/');
    const holds = kohyaOthers.find(([pattern]) => pattern.test(name))?.[1];
    if (holds === undefined) return undefined;
    const says = `Passed over ${path}: in a kohya training folder, it holds ${holds}. It is read if it is added by itself.`;
    return { root: training + name, says };
  };
}
