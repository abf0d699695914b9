// A picture's class in a small file of its name, as in a WebDataset shard: `0001.cls`, or `0001.json` with a label.
import { z } from 'zod';
import { hasKeys, jsonOf, maxMegabytes } from '../documents.ts';
import { labelOf, stemOf, type Format, type SideFile } from '../reader.ts';

const keys = ['label', 'identity', 'person', 'character', 'class', 'cls'];
const fields = z.record(z.string(), z.unknown()).catch({});

function classIn(file: SideFile): unknown {
  if (/\.cls$/i.test(file.name)) return file.text.whole(maxMegabytes.yaml).trim();
  if (!keys.some((key) => hasKeys(file, key))) return undefined;
  const record = fields.parse(jsonOf(file));
  return keys.map((key) => record[key]).find((value) => value !== undefined);
}

export const classFile: Format = {
  title: 'WebDataset',
  fileName: /\.(cls|json)$/i,
  read(file) {
    const pictures = file.picturesAt(stemOf(file.source));
    const value = pictures.length > 0 ? classIn(file) : undefined;
    if ((typeof value !== 'string' && typeof value !== 'number') || !/^.+$/.test(`${value}`)) return null;
    // A negative class stands for none.
    const label = Number(value) < 0 ? null : labelOf(`${value}`.replace(/^\d+$/, 'class $&'));
    return pictures.map((reference) => ({ reference, labels: label === null ? [] : [label] }));
  },
};
