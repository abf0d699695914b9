import type { Format } from '../format.ts';
import { bySplit, inLabelFolder } from '../layout.ts';
import type { Sample } from '../plan/plan.ts';
import { writeCrops } from '../render/render.ts';

export const format: Format = {
  // The loader takes a folder such as `val_kilmer` for a split, at any depth.
  names: 'strict',
  usage: ({ python }) =>
    `import datasets\ndataset = datasets.load_dataset("imagefolder", data_dir=${python('.')})`,
  frontMatter: '---\ntask_categories:\n- image-classification\n---\n\n',
  async write(writing) {
    const { settings, samples, captions, out } = writing;
    const fileOf = (sample: Sample) => `${sample.split}/${inLabelFolder(sample, settings)}`;
    await writeCrops(writing, fileOf);
    for (const [split, members] of bySplit(samples)) {
      // Metadata turns off the labels that come from folders, and lets them be exact instead.
      const lines = members.values().map((sample) => {
        const { name, index } = sample.label;
        const { text } = captions.get(sample.face.id)!;
        return `${JSON.stringify({ file_name: inLabelFolder(sample, settings), label: name, label_index: index, text })}\n`;
      });
      await out.write(`${split}/metadata.jsonl`, lines);
    }
    return (sample) => ({ file: fileOf(sample) });
  },
};
