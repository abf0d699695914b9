// Describes what a checkout offers, a fact a line. At a release, pin it:
// node tests/released/surface.ts > tests/fixtures/surface-COMMIT.json
import type { Command } from 'commander';
import { execFile } from 'node:child_process';
import { cpSync, globSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { z } from 'zod';
import { calls } from '../../src/main/api/calls/index.ts';
import { createProgram } from '../../src/main/cli/program.ts';

/** What may be given. A later release may offer more. */
export interface Inputs {
  offered: string[];
  /** A later release may require less. */
  required: string[];
}

export function commandInputs(
  command: Command = createProgram(),
  above = '',
  inputs: Inputs = { offered: [], required: [] },
) {
  const name = `${above}${command.name()}`;
  inputs.offered.push(name);
  command.registeredArguments.forEach(({ required, variadic }, at) => {
    inputs.offered.push(
      `${name}: argument ${at + 1}`,
      ...(variadic ? [`${name}: argument ${at + 1} repeats`] : []),
    );
    if (required) inputs.required.push(`${name}: argument ${at + 1}`);
  });
  for (const { long, required, optional, mandatory, argChoices } of command.options) {
    const flag = `${name}: ${long}`;
    inputs.offered.push(
      required || optional ? `${flag} VALUE` : flag,
      ...(argChoices ?? []).map((choice) => `${flag} ${choice}`),
    );
    if (mandatory) inputs.required.push(flag);
  }
  for (const inner of command.commands) commandInputs(inner, `${name} `, inputs);
  return inputs;
}

export function callInputs(): Inputs {
  const inputs: Inputs = { offered: [], required: [] };
  const walk = (schema, name: string, path: string) => {
    for (const [key, inner] of Object.entries(schema.properties ?? {})) {
      inputs.offered.push(`${name}: ${path}${key}`);
      if (schema.required?.includes(key)) inputs.required.push(`${name}: ${path}${key}`);
      walk(inner, name, `${path}${key}.`);
    }
    for (const choice of schema.enum ?? []) inputs.offered.push(`${name}: ${path}${choice}`);
    for (const inner of [...(schema.anyOf ?? []), ...(schema.items ? [schema.items] : [])])
      walk(inner, name, path);
  };
  for (const [name, { input }] of Object.entries(calls)) {
    inputs.offered.push(name);
    walk(z.toJSONSchema(input, { io: 'input', unrepresentable: 'any' }), name, '');
  }
  return inputs;
}

const commandLines = [
  'init NEW --kind whole',
  'add NEW PICTURES --no-labels',
  'group NEW',
  'status PROJECT',
  'configure PROJECT',
  'faces PROJECT --embeddings',
  'similar PROJECT 1',
  'map PROJECT',
  'identify PROJECT PICTURE',
  'detect PICTURE --kind anime',
  'label PROJECT Aoi 1',
  'box set PROJECT 1 --box 5,5,40,40',
  'undo PROJECT',
  'export PROJECT OUT',
  'doctor PROJECT --no-repair',
  'remove-for-good PROJECT Aoi',
  'models list',
];

function fieldsOf(value: unknown, path: string): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (value === null) return [];
  if (typeof value !== 'object') return [`${path} is a ${typeof value}`];
  return Object.entries(value).flatMap(([key, inner]) => fieldsOf(inner, `${path}.${key}`));
}

/** The fields that commands print with `--json`, on the format-1 project. */
export async function jsonFields(): Promise<string[]> {
  const folder = mkdtempSync(join(tmpdir(), 'faceset-surface-'));
  const PROJECT = join(folder, 'project');
  cpSync(resolve(import.meta.dirname, '../fixtures/format-1'), PROJECT, { recursive: true });
  const PICTURES = join(PROJECT, 'pictures');
  const [PICTURE] = globSync(join(PICTURES, '*/*')).sort();
  const paths = { PROJECT, PICTURES, PICTURE, NEW: join(folder, 'new'), OUT: join(folder, 'out') };
  const fields = new Set<string>();
  try {
    for (const line of commandLines) {
      const words = [
        resolve(import.meta.dirname, '../../bin/faceset.js'),
        ...line.split(' ').map((word) => paths[word] ?? word),
        '--json',
      ];
      const { stdout } = await promisify(execFile)(process.execPath, words, { maxBuffer: 2 ** 28 });
      for (const json of stdout.trim().split('\n'))
        for (const field of fieldsOf(JSON.parse(json), `${line.split(/ [A-Z]/)[0]}: `)) fields.add(field);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return [...fields];
}

if (import.meta.main)
  console.log(
    JSON.stringify({ commands: commandInputs(), calls: callInputs(), json: await jsonFields() }, null, 1),
  );
