import { defineStore } from 'pinia';
import { ref, shallowReactive, watch } from 'vue';
import type { InputOf } from '../../main/api/calls/index.ts';
import type { ImportResult } from '../../main/intake/result.ts';
import { withChoice } from '../../shared/adding.ts';
import { counted } from '../../shared/text.ts';
import { call } from '../api/client.ts';
import { chooseInput, pathsAgain, pictureUrls, transferredPaths, type UploadProgress } from '../api/files.ts';
import { useJobs } from './jobs.ts';
import { useNavigation } from './navigation.ts';
import { useNotices } from './notices.ts';
import { useProject } from './project.ts';

type AddOptions = Omit<InputOf<'pictures.add'>, 'paths'>;

type Outcome = Pick<ImportResult, 'added' | 'duplicates' | 'failed'> & Partial<ImportResult>;

function describe({ added, duplicates, failed, corrected = 0, truncated = [] }: Outcome): string {
  if (added + duplicates + failed.length === 0) return 'There were no pictures in that.';
  const parts = [
    added === 0 && corrected > 0
      ? `Corrected ${counted(corrected, 'picture')}`
      : `Added ${counted(added, 'picture')}`,
    added > 0 && corrected > 0 && `${corrected} corrected`,
    duplicates > corrected && `${duplicates - corrected} already here`,
    truncated.length > 0 && `${truncated.length} cut short`,
    failed.length > 0 && `${failed.length} could not be read`,
  ];
  return parts.filter(Boolean).join(', ');
}

/** Adding pictures by dialog, drop or paste. */
export const useAdding = defineStore('adding', () => {
  const [jobs, notices, navigation] = [useJobs(), useNotices(), useNavigation()];
  const upload = ref<{ done: number; total: number } | null>(null);

  /** What each import of this session was given. The engine keeps no upload, so the browser sends it again. */
  const given = shallowReactive(new Map<number, { paths: string[]; options: AddOptions }>());
  const project = useProject();
  watch(
    () => project.summary?.folder,
    () => given.clear(),
  );

  function announce(result: Outcome | undefined): void {
    if (!result) return;
    const seeDetails = { title: 'Details', run: () => navigation.go('add') };
    const [guess, ...others] = result.understood?.findings.filter(({ otherwise }) => otherwise?.length) ?? [];
    const more =
      others.length > 0
        ? ` There ${others.length === 1 ? 'is' : 'are'} ${counted(others.length, 'more guess', 'more guesses')}.`
        : '';
    const seeFailed = { title: 'See why', run: () => navigation.review({ list: 'failed' }) };
    if (guess && navigation.screenId !== 'add')
      notices.offer(`${describe(result)}. ${guess.says}${more}`, { ...seeDetails, title: 'Check' });
    else if (result.failed.length > 0) notices.show(describe(result), seeFailed);
    else
      notices.show(
        describe(result),
        result.importNumber && navigation.screenId !== 'add' ? seeDetails : undefined,
      );
  }

  async function add(
    getPaths: (onProgress: UploadProgress) => Promise<string[]>,
    options: AddOptions,
    isAgain = false,
  ): Promise<void> {
    const paths = await getPaths((done, total) => (upload.value = { done, total })).finally(
      () => (upload.value = null),
    );
    if (paths.length === 0) return;
    const { jobId } = await call('pictures.add', { ...options, paths });
    if (options.reference) navigation.go('overview');
    else if (!isAgain) navigation.review({ list: 'all' });
    const result = await jobs.runJob<ImportResult>({ jobId });
    if (result?.importNumber) given.set(result.importNumber, { paths, options });
    announce(result);
  }

  /** Corrects an import with one more choice. */
  async function readAgain(number: number, choice: AddOptions): Promise<void> {
    const { paths, options = {} } = given.get(number) ?? {};
    if (paths) await add((onProgress) => pathsAgain(paths, onProgress), withChoice(options, choice), true);
    else announce(await jobs.runJob(call('imports.readAgain', { number, choice })));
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

  return { upload, given, choose, receive, readAgain, announce };
});
