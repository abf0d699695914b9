import { counted } from '../../../shared/text.ts';
import { editCaptions, type CaptionEdit } from '../../project/faces/captions.ts';
import type { Format, Writing } from '../format.ts';
import { fileName, repeatsFolder } from '../layout.ts';
import { captionExtensions, captionKey, unusedCaptionsFile } from '../output/captions.ts';
import type { Sample } from '../plan/plan.ts';
import { writeCrops } from '../render/render.ts';
import { jsonList } from '../text/json.ts';

/**
 * A caption that was edited in the earlier export follows its face, and goes into the project where it can. That of a
 * face which is not exported now waits for a later export.
 */
async function writeCaptions(writing: Writing, stemOf: (sample: Sample) => string): Promise<void> {
  const {
    samples,
    captions,
    out,
    remarks,
    workspace: { project },
  } = writing;
  const taken: CaptionEdit[] = [];
  const unused = new Map(writing.editedCaptions);
  let [kept, relabelled] = [0, 0];
  for (const sample of samples) {
    const key = captionKey({ sha256: sample.picture.hash, faceId: sample.face.id });
    const edited = unused.get(key);
    if (unused.delete(key)) kept++;
    if (edited && edited.label !== sample.label.name) relabelled++;
    const caption = captions.get(sample.face.id)!;
    if (edited?.txt.trim() && edited.txt === edited.caption && project.access === 'writer') {
      caption.text = edited.txt;
      taken.push({ faceId: sample.face.id, text: edited.txt });
    }
    await Promise.all(
      captionExtensions.map((extension) =>
        out.write(`${stemOf(sample)}.${extension}`, edited?.[extension] ?? caption.text),
      ),
    );
  }
  if (taken.length > 0) editCaptions(project, taken);
  if (kept > 0) remarks.push(`Kept ${counted(kept, 'edited caption')}.`);
  if (relabelled > 0)
    remarks.push(
      `Look at the edited captions of ${counted(relabelled, 'face')} whose label has changed since.`,
    );
  if (unused.size === 0) return;
  await out.write(
    unusedCaptionsFile,
    jsonList(unused.values(), (caption) => caption),
  );
  remarks.push(
    `Put aside in ${unusedCaptionsFile}: ${counted(unused.size, 'edited caption')} of faces that are no longer exported.`,
  );
}

export const format: Format = {
  names: 'readable',
  balancesByRepeats: true,
  // Taggers write `.txt`, which the trainer would pass over for the `.caption` beside it.
  usage: ({ settings: { split, size, resolution, square }, shell }) =>
    `accelerate launch train_network.py --train_data_dir ${shell(split ? 'train' : '.')} --resolution ${resolution ?? size}` +
    `${square && !resolution ? '' : ' --enable_bucket --bucket_no_upscale'} --caption_extension .txt ...`,
  async write(writing) {
    const { settings } = writing;
    const folderOf = ({ split, label }: Sample) => repeatsFolder(label, split, settings);
    const fileOf = (sample: Sample) => `${folderOf(sample)}/${fileName(sample, settings)}`;
    await writeCrops(writing, fileOf);
    await writeCaptions(writing, (sample) => `${folderOf(sample)}/${sample.name}`);
    return (sample) => ({ file: fileOf(sample) });
  },
};
