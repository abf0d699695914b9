import { onMounted, onScopeDispose, ref, type ShallowRef } from 'vue';

const reasons: Record<string, string> = {
  NotAllowedError: 'Access to the camera was refused. Allow it in the system or browser settings.',
  NotFoundError: 'No camera was found. Connect one and try again.',
  NotReadableError: 'Another program is using the camera.',
};

/** The camera is on for as long as the calling component lives. */
export function useCamera(video: Readonly<ShallowRef<HTMLVideoElement | null>>) {
  const problem = ref('');
  const isOn = ref(false);
  const canvas = document.createElement('canvas');
  let stream: MediaStream | undefined;
  let disposed = false;
  const release = (): void => stream?.getTracks().forEach((track) => track.stop());

  onMounted(async () => {
    try {
      stream = await navigator.mediaDevices.getUserMedia({ video: { width: 640, height: 480 } });
      if (disposed || !video.value) return release();
      stream
        .getVideoTracks()[0]
        ?.addEventListener('ended', () => (problem.value = 'The camera was disconnected.'));
      video.value.srcObject = stream;
      await video.value.play();
      isOn.value = true;
    } catch (error) {
      problem.value =
        reasons[(error as Error).name] ?? `The camera did not start: ${(error as Error).message}`;
    }
  });

  onScopeDispose(() => {
    disposed = true;
    isOn.value = false;
    release();
  });

  /** The current frame as a JPEG, or null once the camera is off. */
  async function capture(): Promise<Blob | null> {
    if (!video.value || !isOn.value) return null;
    Object.assign(canvas, { width: video.value.videoWidth, height: video.value.videoHeight });
    canvas.getContext('2d')?.drawImage(video.value, 0, 0);
    return new Promise((resolve) => canvas.toBlob(resolve, 'image/jpeg', 0.92));
  }

  return { isOn, problem, capture };
}
