import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { defaultVideoOptions, type AddOptions, type Layout } from '../../../shared/adding.ts';
import { desktop } from '../../api/desktop.ts';
import { useRemembered } from '../../stores/preferences.ts';
import { useProject } from '../../stores/project.ts';

export type Labelling = 'folders' | 'one' | 'table' | 'none';

/** How the next pictures come in. What depends on the pictures is forgotten with the project. */
export const useAddChoices = defineStore('add-choices', () => {
  const labelling = ref<Labelling>('folders');
  const label = ref('');
  const labelsFile = ref('');
  const layout = ref<Layout>('auto');
  const encoding = ref('');
  const link = ref(false);
  const scenes = useRemembered<boolean>('add.scenes', defaultVideoOptions.scenes);
  const fps = useRemembered<number>('add.fps', defaultVideoOptions.fps);
  const perTrack = useRemembered<number>('add.perTrack', defaultVideoOptions.perTrack);

  const project = useProject();
  watch(
    () => project.summary?.folder,
    () => {
      [labelling.value, layout.value, link.value] = ['folders', 'auto', false];
      label.value = labelsFile.value = encoding.value = '';
    },
  );

  /** What has to be filled in before anything can be added. */
  const lacking = computed(() => {
    if (labelling.value === 'one' && !label.value.trim()) return 'Type the label first.';
    return labelling.value === 'table' && !labelsFile.value ? 'Choose the CSV file first.' : null;
  });

  const options = computed<AddOptions>(() => ({
    ...{
      folders: { layout: layout.value },
      one: { label: label.value },
      table: { labelsFile: labelsFile.value, encoding: encoding.value || undefined },
      none: { labels: false },
    }[labelling.value],
    link: link.value && Boolean(desktop),
    scenes: scenes.value,
    fps: fps.value,
    perTrack: perTrack.value,
  }));

  return { labelling, label, labelsFile, layout, encoding, link, scenes, fps, perTrack, lacking, options };
});
