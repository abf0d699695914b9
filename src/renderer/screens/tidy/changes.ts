import { counted } from '../../../shared/text.ts';
import type { TidyChanges } from '../../../shared/tidy.ts';
import { call } from '../../api/client.ts';
import { useProject } from '../../stores/project.ts';

export async function takeBack(ids: number[]): Promise<void> {
  if (ids.length > 0)
    useProject().announceEdit(`Took back ${counted(await call('tidy.takeBack', { ids }), 'change')}`);
}

/** A tile shows the label that a face has now, so the note names the one that it lost. */
export function noteOnChange({ reason, faces }: TidyChanges, faceId: number): string | undefined {
  if (reason !== 'relabelled' && reason !== 'bystander') return undefined;
  const former = useProject().labelName(faces.find(({ id }) => id === faceId)?.formerLabelId ?? null);
  return former ? `was ${former}` : undefined;
}
