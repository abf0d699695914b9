import { computed, reactive } from 'vue';
import { flawInfo, flawsFor } from '../../../shared/flaws.ts';
import { call } from '../../api/client.ts';
import { useLiveJob } from '../../composables/live-job.ts';
import { useProject } from '../../stores/project.ts';

/** The lists for a person to go through by hand. They take a while to make, so they wait until `areWanted`. */
export function useChecks(areWanted: () => boolean) {
  const project = useProject();
  const labels = useLiveJob(() => call('cleanUp.checkLabels'), areWanted);
  const duplicates = useLiveJob(() => call('cleanUp.findDuplicates'), areWanted);
  const quality = useLiveJob(() => call('cleanUp.findFlaws'), areWanted);
  const facesWith = (wanted: string) => quality.result?.find(({ flaw }) => flaw === wanted)?.faces;

  const lists = computed(() => [
    {
      id: 'mislabelled',
      title: 'Likely mislabelled',
      description: 'Faces that do not look like their label.',
      search: labels,
      count: labels.result?.mislabelled.length,
    },
    {
      id: 'look-alikes',
      title: 'Look-alike labels',
      description: 'Two labels that may be one person.',
      search: labels,
      count: labels.result?.lookAlikes.length,
    },
    {
      id: 'two-people',
      title: 'Two people in one label',
      description: 'Labels whose faces fall into two kinds, confirmed or not.',
      search: labels,
      count: labels.result?.mixed.length,
    },
    {
      id: 'duplicates',
      title: 'Near-duplicates',
      description: 'Copies of one picture. Click one to keep it.',
      search: duplicates,
      count: duplicates.result?.length,
    },
    ...flawsFor(project.kind).map((id) => ({
      id,
      ...flawInfo[id],
      search: quality,
      count: facesWith(id)?.length,
    })),
  ]);
  return reactive({ labels, duplicates, facesWith, lists });
}
