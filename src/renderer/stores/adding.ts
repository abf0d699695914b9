import { defineStore } from 'pinia';
import { ref } from 'vue';
import type { InputOf } from '../../main/api/calls/index.ts';
import type { ImportResult } from '../../main/intake/import-queued.ts';
import { counted } from '../../shared/text.ts';
import { call } from '../api/client.ts';
import { chooseInput, pictureUrls, transferredPaths, type UploadProgress } from '../api/files.ts';
import { useJobs } from './jobs.ts';
import { useNavigation } from './navigation.ts';
import { useNotices } from './notices.ts';

type AddOptions = Omit<InputOf<'pictures.add'>, 'paths'>;

type Outcome = Pick<ImportResult, 'added' | 'duplicates' | 'failed'> & Partial<ImportResult>;

function describe({ added, duplicates, failed, truncated = [] }: Outcome): string {
  if (added + duplicates + failed.length === 0) return 'There were no pictures in that.';
  const parts = [
    `Added ${counted(added, 'picture')}`,
    duplicates > 0 && `${duplicates} already here`,
    truncated.length > 0 && `${truncated.length} cut short`,
    failed.length > 0 && `${failed.length} could not be read`,
  ];
  return parts.filter(Boolean).join(', ');
}

/** Adding pictures by dialog, drop or paste. */
export const useAdding = defineStore('adding', () => {
  const [jobs, notices, navigation] = [useJobs(), useNotices(), useNavigation()];
  const upload = ref<{ done: number; total: number } | null>(null);

  function announce(result: Outcome | undefined): void {
    if (!result) return;
    const seeFailed = { title: 'See why', run: () => navigation.review({ list: 'failed' }) };
    const seeNotes =
      result.truncated?.length || result.notes?.length
        ? { title: 'Details', run: () => navigation.go('add') }
        : undefined;
    notices.show(describe(result), result.failed.length > 0 ? seeFailed : seeNotes);
  }

  async function add(
    getPaths: (onProgress: UploadProgress) => Promise<string[]>,
    options: AddOptions,
  ): Promise<void> {
    const paths = await getPaths((done, total) => (upload.value = { done, total })).finally(
      () => (upload.value = null),
    );
    if (paths.length === 0) return;
    const handle = await call('pictures.add', { ...options, paths });
    navigation.review({ list: 'all' });
    announce(await jobs.runJob(handle));
  }

  function choose(what: 'files' | 'folders', options: AddOptions = {}): Promise<void> {
    return add((onProgress) => chooseInput(`Add ${what}`, what, true, onProgress), options);
  }

  /** Takes a drop or a paste: files if there are any, or else the address of a picture from a browser. */
  async function receive(transfer: DataTransfer, options: AddOptions = {}): Promise<void> {
    if (transfer.files.length > 0)
      return add((onProgress) => transferredPaths(transfer, onProgress), options);
    const urls = pictureUrls(transfer);
    if (urls.length > 0) announce(await jobs.runJob(call('collect.urls', { urls, label: options.label })));
  }

  return { upload, choose, receive, announce };
});
