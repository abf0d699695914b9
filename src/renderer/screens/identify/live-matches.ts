import { promiseTimeout } from '@vueuse/core';
import { ref, shallowRef, watch } from 'vue';
import type { Identification, IdentifiedFace } from '../../../shared/identify.ts';
import { counted } from '../../../shared/text.ts';
import { call, request } from '../../api/client.ts';
import { upload } from '../../api/files.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNotices } from '../../stores/notices.ts';
import { Blinks } from './blinks.ts';
import type { useCamera } from './camera.ts';

/** Someone at the camera is near, and skipping small faces keeps the rate high enough to catch a blink. */
const smallestFace = 60;
const enrolment = { shots: 6, intervalMs: 450 };

/** Names the faces in one frame after another, as fast as the engine answers. */
export function useLiveMatches(camera: ReturnType<typeof useCamera>, needsBlink: () => boolean) {
  const [jobs, notices] = [useJobs(), useNotices()];
  const latest = shallowRef<Identification>();
  const shotsTaken = ref<number | null>(null);
  let blinks = new Blinks();
  watch(needsBlink, () => (blinks = new Blinks()));

  watch(camera.isOn, async () => {
    for (let body = await camera.capture(); body; body = await camera.capture()) {
      try {
        const query = `minFace=${smallestFace}&thumbnails=true&eyes=${needsBlink()}`;
        const answer = (await request(`identify?${query}`, { method: 'POST', body })) as Identification;
        blinks.see(answer.faces);
        latest.value = { ...answer, faces: answer.faces.sort((a, b) => b.x - a.x) };
      } catch (error) {
        latest.value = undefined;
        notices.showError(error);
        await promiseTimeout(2000);
      }
    }
  });

  function awaitsBlink({ label }: IdentifiedFace): boolean {
    return needsBlink() && label !== null && !blinks.hasBlinked(label);
  }

  async function enrol(label: string): Promise<void> {
    const began = new Date().toISOString().replace(/\D/g, '').slice(0, 14);
    const shots: { file: Blob; path: string }[] = [];
    try {
      for (shotsTaken.value = 0; shotsTaken.value < enrolment.shots; shotsTaken.value++) {
        await promiseTimeout(enrolment.intervalMs);
        const file = await camera.capture();
        if (!file) return;
        shots.push({ file, path: `camera-${began}-${shots.length + 1}.jpg` });
      }
    } finally {
      shotsTaken.value = null;
    }
    const count = await jobs.runJob(call('identify.enrol', { paths: await upload(shots), label }));
    if (count === undefined) return;
    notices.show(
      count > 0
        ? `Enrolled ${label} with ${counted(count, 'face')}`
        : 'No face was found. Come closer to the camera and try again.',
    );
  }

  return { latest, shotsTaken, shotsWanted: enrolment.shots, awaitsBlink, enrol };
}
