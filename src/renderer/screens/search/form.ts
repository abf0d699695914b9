import { defineStore } from 'pinia';
import { computed, reactive, ref, watch } from 'vue';
import {
  contactPreference,
  defaultWanted,
  lineFor,
  parseNames,
  sourceIds,
  underTarget,
  type Goal,
  type Name,
  type SourceId,
} from '../../../shared/collect.ts';
import { call } from '../../api/client.ts';
import { desktop } from '../../api/desktop.ts';
import { useRemembered } from '../../stores/preferences.ts';
import { useProject } from '../../stores/project.ts';
import { useCollecting } from './collecting.ts';
import { withGoogleResults } from './google.ts';

export const isAvailable = (source: SourceId): boolean => source !== 'google' || desktop !== undefined;

/** What has been typed, kept while other screens are visited, and the searches that it starts. */
export const useSearchForm = defineStore('search-form', () => {
  const [project, collecting] = [useProject(), useCollecting()];
  const mode = ref<'names' | 'top-up' | 'urls'>('names');
  const namesText = ref('');
  const extraWords = ref('');
  const urlsText = ref('');
  const urlsLabel = ref('');
  const wanted = useRemembered<number>('search.wanted', defaultWanted);
  const goal = useRemembered<Goal>('search.goal', 'faces');
  /** An empty number field gives an empty string. */
  const maxTries = ref<number | ''>('');
  const rememberedSources = useRemembered<string>('search.sources', 'bing');
  const contact = useRemembered<string>(contactPreference, '');
  /** The name that the Google window is on. */
  const onGoogle = ref<string | null>(null);

  const sources = computed(() =>
    sourceIds.filter((id) => isAvailable(id) && rememberedSources.value.split(',').includes(id)),
  );
  const typedNames = computed(() => parseNames(namesText.value.split('\n')));
  const lacking = computed(() => underTarget(project.labels, project.target));
  /** Set when the overview sends someone here for the thin labels alone. */
  const topUpOnly = ref<string[]>();
  const names = computed(() =>
    mode.value === 'top-up'
      ? lacking.value.filter(({ label }) => topUpOnly.value?.includes(label) ?? true)
      : typedNames.value.map((name) => ({ ...name, wanted: wanted.value })),
  );

  function chooseSource(source: SourceId, chosen: boolean): void {
    rememberedSources.value = sourceIds
      .filter((id) => (id === source ? chosen : sources.value.includes(id)))
      .join();
  }

  function addNames(more: Name[]): void {
    namesText.value = [...new Set([...typedNames.value, ...more].map(lineFor))].join('\n') + '\n';
  }

  /** Tags chosen by hand since the last search, by label. */
  const chosenTags = reactive(new Map<string, string>());

  /** Lists just the corrected names, so that several can be corrected and then searched together. */
  function chooseTag(label: string, tag: string): void {
    chosenTags.set(label, tag);
    mode.value = 'names';
    namesText.value = [...chosenTags].map(([label, query]) => lineFor({ label, query })).join('\n') + '\n';
  }

  async function readGoogle(options: Parameters<typeof withGoogleResults>[1]) {
    onGoogle.value = '';
    try {
      return await withGoogleResults(names.value, options, ({ label }) => {
        if (onGoogle.value !== null) onGoogle.value = label;
        return onGoogle.value !== null;
      });
    } finally {
      onGoogle.value = null;
    }
  }

  async function search(): Promise<void> {
    const folder = project.summary?.folder;
    const request = {
      sources: sources.value,
      goal: mode.value === 'top-up' ? 'faces' : goal.value,
      extraWords: extraWords.value,
      maxTries: maxTries.value || undefined,
    } as const;
    chosenTags.clear();
    // Preferences are saved after a pause, and the engine needs this one now.
    await call('app.remember', { name: contactPreference, value: contact.value });
    // The first search says how many faces each label should have.
    if (mode.value === 'names' && project.summary?.counts.faces === 0)
      await call('project.setTarget', { target: wanted.value });
    const listed = sources.value.includes('google') ? await readGoogle(request) : names.value;
    topUpOnly.value = undefined;
    // Google can take minutes, and its results are not meant for a project opened meanwhile.
    if (project.summary?.folder === folder)
      await collecting.run(call('collect.search', { ...request, names: listed }));
  }

  async function download(): Promise<void> {
    const urls = await call('collect.urlsIn', { text: urlsText.value });
    if (urls.length === 0) throw new Error('There is no URL in the list.');
    await collecting.run(call('collect.urls', { urls, label: urlsLabel.value.trim() || undefined }));
  }

  watch(
    () => project.summary?.folder,
    () => {
      namesText.value = extraWords.value = urlsText.value = urlsLabel.value = '';
      onGoogle.value = null;
      chosenTags.clear();
      topUpOnly.value = undefined;
    },
  );

  return {
    mode,
    namesText,
    extraWords,
    urlsText,
    urlsLabel,
    wanted,
    goal,
    maxTries,
    contact,
    onGoogle,
    sources,
    lacking,
    topUpOnly,
    names,
    chooseSource,
    addNames,
    chosenTags,
    chooseTag,
    search,
    download,
  };
});
