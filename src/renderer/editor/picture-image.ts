import { computed, ref, shallowRef, watch } from 'vue';
import type { Picture } from '../../shared/project.ts';
import { previewUrl } from '../api/client.ts';

/** Sharp enough to zoom in on a small face, small enough to arrive at once. */
const longSide = 3072;

export const imageUrlOf = (picture: Picture): string => previewUrl(picture, longSide);

async function reasonFor(url: string): Promise<string> {
  const answer = (await (await fetch(url)).json()) as { error: string };
  return answer.error;
}

/** The picture's pixels for the preview, or why they cannot be had. */
export function usePictureImage(picture: () => Picture | undefined) {
  const url = computed(() => picture() && imageUrlOf(picture()!));
  const image = shallowRef<HTMLImageElement>();
  const problem = ref('');

  watch(url, async (wanted) => {
    image.value = undefined;
    problem.value = '';
    if (!wanted) return;
    const loading = Object.assign(new Image(), { src: wanted });
    const reason = await loading.decode().then(
      () => '',
      () => reasonFor(wanted),
    );
    if (url.value !== wanted) return;
    problem.value = reason;
    if (!reason) image.value = loading;
  });

  return { url, image, problem };
}
