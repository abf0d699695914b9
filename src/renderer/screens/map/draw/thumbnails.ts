import { refThrottled } from '@vueuse/core';
import { onScopeDispose, shallowRef, watch } from 'vue';
import { thumbnailUrl } from '../../../api/client.ts';
import { useFaceDetails } from '../../../composables/face-details.ts';

const side = 144;
const mostKept = 900;
const loadsAtOnce = 24;

async function roundedThumbnail(url: string): Promise<ImageBitmap> {
  // A browser has six connections, and the window's other requests must not wait behind these.
  const image = Object.assign(new Image(), { fetchPriority: 'low', src: url });
  await image.decode();
  const canvas = new OffscreenCanvas(side, side);
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  const scale = side / Math.max(image.width, image.height);
  const [width, height] = [image.width * scale, image.height * scale];
  context.roundRect(0, 0, side, side, side / 10);
  context.fill();
  context.clip();
  context.imageSmoothingQuality = 'high';
  context.drawImage(image, (side - width) / 2, (side - height) / 2, width, height);
  return canvas.transferToImageBitmap();
}

/** Small copies of the faces that the map has room for, loaded a few at a time. */
export function useThumbnails(onLoad: () => void) {
  const wanted = shallowRef<number[]>([]);
  const askedFor = refThrottled(wanted, 150);
  const faces = useFaceDetails(() => askedFor.value);
  const kept = new Map<number, { url: string; image?: ImageBitmap }>();
  let waiting: { id: number; url: string }[] = [];
  let loading = 0;

  function forget(id: number): void {
    kept.get(id)?.image?.close();
    kept.delete(id);
  }

  async function loadWaiting(): Promise<void> {
    loading++;
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      const entry: { url: string; image?: ImageBitmap } = { url: next.url };
      forget(next.id);
      kept.set(next.id, entry);
      // A face whose original cannot be read stays a dot.
      entry.image = await roundedThumbnail(next.url).catch(() => undefined);
      onLoad();
    }
    loading--;
  }

  watch(faces, (faces) => {
    const unused = [...kept.keys()].filter((id) => !faces.has(id));
    unused.slice(0, Math.max(0, kept.size - mostKept)).forEach(forget);
    waiting = askedFor.value
      .flatMap((id) => faces.get(id) ?? [])
      .map((face) => ({ id: face.id, url: thumbnailUrl(face) }))
      .filter(({ id, url }) => kept.get(id)?.url !== url);
    while (loading < loadsAtOnce && waiting.length > 0) void loadWaiting();
  });
  onScopeDispose(() => {
    waiting = [];
    [...kept.keys()].forEach(forget);
  });

  function want(ids: number[]): void {
    if (ids.length !== wanted.value.length || ids.some((id, at) => id !== wanted.value[at]))
      wanted.value = ids;
  }

  return { want, imageOf: (id: number) => kept.get(id)?.image };
}
