import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { formatInfo, type FormatId } from '../../../shared/export-formats.ts';
import { framingSettings, withGoal, type GoalId } from '../../../shared/export-goals.ts';
import {
  appliedSettings,
  defaultExportSettings,
  type ExportResult,
  type ExportSettings,
} from '../../../shared/export.ts';
import type { FramingChoice } from '../../../shared/framing.ts';
import { call } from '../../api/client.ts';
import { desktop } from '../../api/desktop.ts';
import { oneAtATime } from '../../api/one-at-a-time.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useNotices } from '../../stores/notices.ts';
import { useProject } from '../../stores/project.ts';

const firstGoal = 'classifier';

/** The settings and the last result, which outlive the screen so that one can look elsewhere during an export. */
export const useExport = defineStore('export', () => {
  const [project, jobs, notices, navigation] = [useProject(), useJobs(), useNotices(), useNavigation()];
  const settings = ref<ExportSettings>(defaultExportSettings(project.kind));
  /** The project that `settings` belong to. */
  const loadedFor = ref<string>();
  /** Undefined for the default folder. */
  const parent = ref<string>();
  const result = shallowRef<ExportResult>();
  const isExporting = ref(false);

  const isLoaded = computed(() => loadedFor.value === project.summary?.folder);
  const applied = computed(() => appliedSettings(settings.value));
  const format = computed(() => formatInfo(settings.value.format));

  async function load(): Promise<void> {
    if (isLoaded.value) return;
    const folder = project.summary?.folder;
    settings.value = await call('export.settings', { goal: firstGoal });
    result.value = undefined;
    loadedFor.value = folder;
  }

  watch(
    settings,
    oneAtATime(async () => {
      if (isLoaded.value) await call('export.remember', { settings: settings.value });
    }),
    { deep: true },
  );

  /** False for a setting that the format decides. */
  function offers(name: keyof ExportSettings): boolean {
    return !(name in format.value.fixed);
  }

  function reset(): void {
    settings.value = defaultExportSettings(project.kind);
    chooseGoal(firstGoal);
  }

  function chooseGoal(id: GoalId): void {
    if (project.summary) settings.value = withGoal(settings.value, id, project.summary.settings);
  }

  function chooseFraming(framing: FramingChoice): void {
    Object.assign(settings.value, framingSettings(framing, project.kind));
  }

  /** What the last format suggested goes with it, unless it has been changed since. */
  function chooseFormat(id: FormatId): void {
    const defaults = defaultExportSettings(project.kind);
    const { suggested = {} } = format.value;
    const untouched = (Object.keys(suggested) as (keyof typeof suggested)[])
      .filter((name) => settings.value[name] === suggested[name])
      .map((name) => [name, defaults[name]] as const);
    Object.assign(settings.value, Object.fromEntries(untouched), formatInfo(id).suggested, { format: id });
  }

  async function chooseParent(): Promise<void> {
    const paths = await desktop?.choosePaths({ title: 'Export into', what: 'folders', many: false });
    parent.value = paths?.[0] ?? parent.value;
  }

  async function start(): Promise<void> {
    const folder = loadedFor.value;
    isExporting.value = true;
    result.value = undefined;
    try {
      const finished = await jobs.runJob(
        call('export.start', { settings: settings.value, parent: parent.value }),
      );
      if (folder === loadedFor.value) result.value = finished;
      if (finished && navigation.screenId !== 'export') {
        notices.show('The export is ready', { title: 'Show', run: () => navigation.go('export') });
      }
    } finally {
      isExporting.value = false;
    }
  }

  return {
    settings,
    applied,
    format,
    parent,
    result,
    isLoaded,
    isExporting,
    load,
    offers,
    reset,
    chooseGoal,
    chooseFormat,
    chooseFraming,
    chooseParent,
    start,
  };
});
