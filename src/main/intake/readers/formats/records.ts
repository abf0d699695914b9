// JSON Lines, as in Hugging Face's `metadata.jsonl`, or a JSON list. The records are the rows of a table.
import { z } from 'zod';
import type { Row } from '../../text/read-table.ts';
import { checked, jsonItems, maxMegabytes, parseJson } from '../documents.ts';
import { mentionsPicture } from '../path-index.ts';
import type { Format, SideFile } from '../reader.ts';
import { readRows, rowsLookedAt } from './table.ts';

const fields = z.record(z.string(), z.unknown());
const isScalar = (value: unknown): boolean => value === null || typeof value !== 'object';
const unwrapped = (value: unknown): unknown => (Array.isArray(value) && value.length < 2 ? value[0] : value);

function recordsIn(file: SideFile): IteratorObject<{ line: number; record: Record<string, unknown> }> {
  const items = file.text.head.trimStart().startsWith('[')
    ? jsonItems(file).map(({ item }, index) => ({ line: index + 1, item }))
    : file.text
        .lines(maxMegabytes.table)
        .map(({ line, text }) => ({ line, item: parseJson(text, `JSON in line ${line}`) }));
  return items.map(({ line, item }) => ({ line, record: checked(fields, item, `JSON in record ${line}`) }));
}

function* rowsOf(file: SideFile): Generator<Row> {
  const first = recordsIn(file)
    .take(rowsLookedAt)
    .map(({ record }) => record)
    .toArray();
  const keys = [...new Set(first.flatMap(Object.keys))];
  // Under another heading, a list of several is not taken for someone's name.
  const isPlain = (key: string): boolean => first.every((record) => isScalar(unwrapped(record[key])));
  yield { line: 0, cells: keys.map((key) => (isPlain(key) ? key : `${key} list`)) };
  for (const { line, record } of recordsIn(file)) {
    const values = keys.map((key) => unwrapped(record[key]) ?? '');
    yield {
      line,
      cells: values.map((value) => (typeof value === 'string' ? value.trim() : JSON.stringify(value))),
    };
  }
}

export const records: Format = {
  title: 'table',
  fileName: /\.(jsonl?|ndjson)$/i,
  read(file) {
    const start = /\.json$/i.test(file.name) ? /^\s*(\[\s*\{|\{.*\}\s*\n\{)/ : /^\s*\{/;
    const isKnown = start.test(file.text.head) && (file.isChosen || mentionsPicture(file.text.head));
    return isKnown ? readRows(file, () => rowsOf(file)) : null;
  },
};
