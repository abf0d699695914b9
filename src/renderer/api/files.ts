import { request } from './client.ts';
import { desktop } from './desktop.ts';

// The desktop app hands the engine paths. A browser has none, so it uploads the files and hands on where they went.

interface NamedFile {
  file: Blob;
  path: string;
}

export type UploadProgress = (done: number, total: number) => void;

const uploadsAtOnce = 4;
const uploaded = new WeakMap<string[], NamedFile[]>();

export async function upload(files: NamedFile[], onProgress?: UploadProgress): Promise<string[]> {
  const batch = crypto.randomUUID();
  const tops = new Set<string>();
  const waiting = files.values();
  let done = 0;
  const sendWaiting = async (): Promise<void> => {
    for (const { file, path } of waiting) {
      const answer = await request(`uploads/${batch}?${new URLSearchParams({ path })}`, {
        method: 'PUT',
        body: file,
      });
      tops.add((answer as { path: string }).path);
      onProgress?.(++done, files.length);
    }
  };
  await Promise.all(Array.from({ length: uploadsAtOnce }, sendWaiting));
  const paths = [...tops].sort();
  uploaded.set(paths, files);
  return paths;
}

/** Paths for the same files once more: the engine discards an upload that it has imported. */
export async function pathsAgain(paths: string[], onProgress?: UploadProgress): Promise<string[]> {
  const files = uploaded.get(paths);
  return files ? upload(files, onProgress) : paths;
}

function askBrowser(what: 'files' | 'folders', many: boolean): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: many,
    webkitdirectory: what === 'folders',
  });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

/** Asks for files or folders to read, and returns paths that calls accept. Empty when cancelled. */
export async function chooseInput(
  title: string,
  what: 'files' | 'folders',
  many = true,
  onProgress?: UploadProgress,
): Promise<string[]> {
  if (desktop) return desktop.choosePaths({ title, what, many });
  const files = await askBrowser(what, many);
  return upload(
    files.map((file) => ({ file, path: file.webkitRelativePath || file.name })),
    onProgress,
  );
}

async function* filesBelow(entry: FileSystemEntry): AsyncGenerator<NamedFile> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return yield { file, path: entry.fullPath.slice(1) };
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  // A folder's entries come a hundred at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (entries.length === 0) return;
    for (const child of entries) yield* filesBelow(child);
  }
}

/** Paths for what was dropped or pasted. Call it during the event: the browser empties `transfer` afterwards. */
export async function transferredPaths(
  transfer: DataTransfer,
  onProgress?: UploadProgress,
): Promise<string[]> {
  const items = [...transfer.items]
    .filter(({ kind }) => kind === 'file')
    .map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const paths = (await desktop?.droppedPaths([...transfer.files])) ?? [];
  if (paths.length > 0) return paths;
  const files: NamedFile[] = [];
  for (const { entry, file } of items) {
    if (entry?.isDirectory) for await (const found of filesBelow(entry)) files.push(found);
    else if (file) files.push({ file, path: file.name });
  }
  return upload(files, onProgress);
}

/** The web addresses in a drop or paste. A dragged picture is often a link too, so its own address comes first. */
export function pictureUrls(transfer: DataTransfer): string[] {
  // A parsed document loads nothing and runs nothing.
  const image = new DOMParser()
    .parseFromString(transfer.getData('text/html'), 'text/html')
    .querySelector('img');
  const candidates = [
    image?.getAttribute('src') ?? '',
    transfer.getData('text/uri-list'),
    transfer.getData('text/plain'),
  ];
  const lists = candidates.map((text) =>
    text
      .split(/[\r\n]+/)
      .map((line) => line.trim())
      .filter((line) => /^https?:\/\/\S+$/i.test(line)),
  );
  return lists.find((urls) => urls.length > 0) ?? [];
}
