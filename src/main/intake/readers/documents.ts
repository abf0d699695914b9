// JSON, XML and YAML within limits, and checked against what a format needs.
import { XMLParser } from 'fast-xml-parser';
import { parse as parseYaml } from 'yaml';
import { z } from 'zod';
import { reasonOf, UserError } from '../../base/errors.ts';
import type { SideFile } from './reader.ts';

/** JSON's is just under the longest string that JavaScript allows, and above COCO's own largest file. */
export const maxMegabytes = { json: 500, xml: 100, yaml: 1, table: 500, boxes: 16 };
const maxDepth = 100;

/** A number, or one written as text. */
export const number = z.union([z.number(), z.string().trim().min(1).transform(Number).pipe(z.number())]);

/** XML gives one element as itself and several as a list. */
export function several<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z.preprocess((value) => [value ?? []].flat(), z.array(item));
}

export function checked<Value>(
  schema: z.ZodType<Value>,
  value: unknown,
  format: string,
  at: string[] = [],
): Value {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const { path, message } = error.issues[0]!;
  throw new UserError(
    `it is not valid ${format}: at ${[...at, ...path].join('.') || 'the top'}, ${message.replace(/^Invalid input: /, '')}`,
  );
}

const tooDeep = (): UserError => new UserError(`it is nested deeper than the limit of ${maxDepth} levels`);

function checkBrackets(text: string): void {
  let [depth, isQuoted] = [0, false];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') isQuoted = !isQuoted;
    else if (isQuoted) at += Number(character === '\\');
    else if (character === ']' || character === '}') depth--;
    else if ((character === '[' || character === '{') && ++depth > maxDepth) throw tooDeep();
  }
}

function parsed(language: string, parse: () => unknown): unknown {
  try {
    return parse();
  } catch (error) {
    if (/^Maximum (nested tags|call stack)/.test(reasonOf(error))) throw tooDeep();
    throw new UserError(`it is not valid ${language}: ${reasonOf(error).split(/:?\n/)[0]}`);
  }
}

/** Whether the JSON has all these keys somewhere, which is quicker to tell than to parse it. */
export function hasKeys({ text }: SideFile, ...keys: string[]): boolean {
  return keys.every((key) => text.includes(`"${key}"`, maxMegabytes.json));
}

export function parseJson(json: string, language = 'JSON'): unknown {
  checkBrackets(json);
  return parsed(language, () => JSON.parse(json));
}

export function jsonOf({ text }: SideFile): unknown {
  return parseJson(text.whole(maxMegabytes.json));
}

/** The objects of the list that the file is, or of the lists at its top with their keys. One is in memory at a time. */
export function* jsonItems({ text }: SideFile): Generator<{ key: string; item: unknown }> {
  let [open, key, held, isQuoted, isEscaped] = ['', '', '', false, false];
  const isInList = (): boolean => open === '[' || open === '{[';
  for (const piece of text.pieces(maxMegabytes.json)) {
    let start = 0;
    for (let at = 0; at < piece.length; at++) {
      const character = piece[at]!;
      if (isEscaped) isEscaped = false;
      else if (isQuoted) {
        isEscaped = character === '\\';
        isQuoted = character !== '"';
        if (isQuoted && open === '{') key += character;
      } else if (character === '"') {
        isQuoted = true;
        if (open === '{') key = '';
      } else if (character === '{' || character === '[') {
        if (isInList()) [start, held] = [at, ''];
        if ((open += character).length > maxDepth) throw tooDeep();
      } else if (character === '}' || character === ']') {
        if (!open.endsWith(character === '}' ? '{' : '['))
          throw new UserError('it is not valid JSON: its brackets do not match');
        open = open.slice(0, -1);
        if (isInList())
          yield { key, item: parsed('JSON', () => JSON.parse(held + piece.slice(start, at + 1))) };
      }
    }
    if (/^\{?\[./.test(open)) held += piece.slice(start);
  }
  if (open) throw new UserError('it is not valid JSON: it ends early');
}

// Values stay text, or a label such as 007 would become 7.
const xmlOptions = {
  parseTagValue: false,
  htmlEntities: true,
  removeNSPrefix: true,
  maxNestedTags: maxDepth,
};
const xmlParsers = {
  elements: new XMLParser(xmlOptions),
  attributes: new XMLParser({ ...xmlOptions, ignoreAttributes: false, attributeNamePrefix: '' }),
};

/** With `attributes`, those read like child elements. */
export function xmlOf({ text }: SideFile, reading: keyof typeof xmlParsers): unknown {
  const xml = text.whole(maxMegabytes.xml);
  if (xml.includes('<!ENTITY')) throw new UserError('it defines XML entities of its own, which are not read');
  return parsed('XML', () => xmlParsers[reading].parse(xml.trimStart(), true));
}

function checkDepth(value: unknown, depth = 0): void {
  if (depth > maxDepth) throw tooDeep();
  if (typeof value === 'object' && value)
    for (const inner of Object.values(value)) checkDepth(inner, depth + 1);
}

/** Every value is text, so a class called "No" or "007" keeps its name. */
export function yamlOf({ text }: SideFile): unknown {
  const yaml = text.whole(maxMegabytes.yaml);
  checkBrackets(yaml);
  const document = parsed('YAML', () => parseYaml(yaml, { schema: 'failsafe', logLevel: 'error' }));
  checkDepth(document);
  return document;
}
