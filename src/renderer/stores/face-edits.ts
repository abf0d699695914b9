import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { counted } from '../../shared/text.ts';
import { call } from '../api/client.ts';
import { useJobs } from './jobs.ts';
import { useNavigation } from './navigation.ts';
import { useNotices } from './notices.ts';
import { useProject } from './project.ts';

const verbs = { confirm: 'Confirmed', reject: 'Rejected', restore: 'Restored', unlabel: 'Unlabelled' };
const whyNot = { confirm: 'Give these faces a label first.', restore: 'None of these faces is rejected.' };

/** The decisions that any screen can make about faces. Each says what it did, and offers undo. */
export const useFaceEdits = defineStore('face-edits', () => {
  const [project, notices, jobs, navigation] = [useProject(), useNotices(), useJobs(), useNavigation()];
  /** The faces that the label picker is open for. */
  const awaitingLabel = shallowRef<number[] | null>(null);
  /** The labels that the keys 1 to 9 give. */
  const numberedLabels = computed(() => project.labels.slice(0, 9));

  async function decide(decision: keyof typeof verbs, ids: number[]): Promise<void> {
    if (ids.length === 0) return;
    const count = await call(`faces.${decision}`, { ids });
    if (count > 0) project.announceEdit(`${verbs[decision]} ${counted(count, 'face')}`);
    else if (decision === 'confirm' || decision === 'restore') notices.show(whyNot[decision]);
  }

  async function label(ids: number[], name: string): Promise<void> {
    if (ids.length === 0) return;
    const count = await call('faces.label', { ids, name });
    project.announceEdit(`Labelled ${counted(count, 'face')} as ${name}`);
  }

  function askForLabel(ids: number[]): void {
    if (ids.length > 0) awaitingLabel.value = ids;
  }

  async function tidy(): Promise<void> {
    const report = jobs.activeOfKind('tidy') ? undefined : await jobs.runJob(call('tidy.run'));
    if (!report) return;
    const changed = Object.values(report.rejected).reduce(
      (sum, count) => sum + count,
      report.relabelled + report.labelled,
    );
    if (changed > 0) project.announceEdit(`Tidy changed ${counted(changed, 'face')}`);
    else
      notices.show(
        report.unsure > 0 ? `Tidy has ${counted(report.unsure, 'question')}` : 'Tidy found nothing to change',
      );
    if (report.wholePictures)
      notices.show(
        `No face was found in ${counted(report.wholePictures, 'small picture')}, so each was taken as a whole`,
      );
    for (const { labelId, faceIds } of report.mixed?.slice(0, 3) ?? []) {
      const name = project.labelName(labelId);
      const run = () => navigation.reviewFaces(`Someone else under ${name}?`, faceIds);
      notices.offer(`${name} seems to be two people`, { title: 'Show', run });
    }
  }

  return { awaitingLabel, numberedLabels, decide, label, askForLabel, tidy };
});
