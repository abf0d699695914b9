import { defineStore } from 'pinia';
import { computed, reactive, toRefs, watch } from 'vue';
import { contactPreference, defaultSources, lineFor, typedNames } from '../../../shared/collect.ts';
import type { Cast, Name, SourceId } from '../../../shared/collect.ts';
import type { ProjectKind } from '../../../shared/project.ts';
import { call } from '../../api/client.ts';
import { desktop } from '../../api/desktop.ts';
import { useRemembered } from '../../stores/preferences.ts';
import { useProject } from '../../stores/project.ts';
import { useCollecting } from './collecting.ts';
import { onGoogle, withGoogleResults } from './google.ts';

export const isAvailable = (source: SourceId): boolean => source !== 'google' || desktop !== undefined;

/** What has been typed, kept while other screens are visited, and the searches that it starts. */
export const useSearchForm = defineStore('search-form', () => {
  const [project, collecting] = [useProject(), useCollecting()];
  const blank = () => ({
    mode: 'names' as 'names' | 'urls',
    ...{ namesText: '', extraWords: '', urlsText: '', urlsLabel: '' },
    /** It becomes the project's when a search starts. */
    target: project.target,
    /** An empty number field gives an empty string. */
    maxTries: '' as number | '',
    lookedUp: undefined as Cast | undefined,
    /** Set when the overview sends someone here for the thin labels alone. */
    topUpOnly: undefined as string[] | undefined,
  });
  const fields = reactive(blank());
  const contact = useRemembered<string>(contactPreference, '');
  const remember = (kind: ProjectKind) =>
    useRemembered(`search.sources.${kind}`, defaultSources[kind].join());
  const chosen = { anime: remember('anime'), human: remember('human'), whole: remember('whole') };
  const sources = computed({
    get: () => (chosen[project.kind].value.split(',') as SourceId[]).filter((id) => id && isAvailable(id)),
    set: (ids) => (chosen[project.kind].value = ids.join()),
  });

  const names = computed(() => typedNames(fields.namesText));
  /** As much of the cast as has been left in the list. */
  const cast = computed(() => {
    const { titles = [], characters: all = [] } = fields.lookedUp ?? {};
    const characters = all.filter((one) => names.value.some(({ label }) => label === one.label));
    return characters.length > 0 ? { titles, characters } : undefined;
  });
  const labels = computed(() =>
    project.labels.filter(({ name }) => fields.topUpOnly?.includes(name) ?? true),
  );
  const short = computed(() => labels.value.filter(({ clean }) => clean < fields.target));
  const isBusy = computed(() => collecting.job !== undefined || onGoogle.value !== null);

  function addNames(more: Name[]): void {
    fields.namesText = [...new Set([...names.value, ...more].map(lineFor))].join('\n') + '\n';
  }

  /** With nothing typed, the form offers to search for whoever is short, each by their own words. */
  function offerTopUp(topUpOnly?: string[]): void {
    Object.assign(fields, { mode: 'names', namesText: '', extraWords: '', lookedUp: undefined, topUpOnly });
  }

  async function search(wanted = names.value, topUp = false): Promise<void> {
    const isTyped = wanted === names.value;
    const [folder, { target, extraWords, maxTries }] = [project.summary?.folder, fields];
    const request = { sources: sources.value, extraWords, maxTries: maxTries || undefined, topUp };
    // Preferences are saved after a pause, and the engine needs this one now.
    await call('app.remember', { name: contactPreference, value: contact.value });
    if (target !== project.target) await call('project.setTarget', { target });
    if (sources.value.includes('google')) wanted = await withGoogleResults(wanted, target, request);
    // Google can take minutes, and its results are not meant for a project opened meanwhile.
    if (project.summary?.folder !== folder) return;
    const ofCast = isTyped ? cast.value : undefined;
    const job = await call('collect.search', { ...request, names: wanted, cast: ofCast });
    if (isTyped || topUp) offerTopUp();
    await collecting.run(job);
  }

  /** The engine finds out which are short once their copies are known. Google is read before that. */
  function topUp(): Promise<void> {
    const wanted = sources.value.includes('google') && short.value[0] ? short.value : labels.value;
    const listed = wanted.map(({ name }) => ({ label: name }));
    return search(listed, true);
  }

  async function addCast(): Promise<void> {
    const job = await call('collect.addCast', cast.value!);
    const others = names.value.filter(({ label }) => !fields.lookedUp?.names.includes(label));
    offerTopUp();
    if (others.length > 0) addNames(others);
    await collecting.run(job);
  }

  async function download(): Promise<void> {
    const urls = await call('collect.urlsIn', { text: fields.urlsText });
    if (urls.length === 0) throw new Error('There is no URL in the list.');
    await collecting.run(await call('collect.urls', { urls, label: fields.urlsLabel.trim() || undefined }));
  }

  watch([() => project.target, () => project.summary?.folder], ([target, folder], [, before]) => {
    Object.assign(fields, folder === before ? { target } : blank());
    if (folder !== before) onGoogle.value = null;
  });

  const actions = { addNames, offerTopUp, search, topUp, addCast, download };
  return { ...toRefs(fields), contact, sources, names, cast, short, isBusy, ...actions };
});
