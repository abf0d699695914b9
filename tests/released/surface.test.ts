import { globSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { callInputs, commandInputs, jsonFields, type Inputs } from './surface.ts';

const releases = globSync(resolve(import.meta.dirname, '../fixtures/surface-*.json')).map((file) =>
  JSON.parse(readFileSync(file, 'utf8')),
);
const lacking = (wanted: string[], present: string[]) => wanted.filter((fact) => !present.includes(fact));

function breaks(released: Inputs, now: Inputs) {
  // A field is no burden on old callers if what holds it is new.
  const holderOf = (fact: string) => fact.replace(/(\.[^.:]*|: [^.]*)$/, '');
  const demands = lacking(now.required, released.required).filter((fact) =>
    released.offered.includes(holderOf(fact)),
  );
  return [...lacking(released.offered, now.offered), ...demands.map((fact) => `${fact} is now required`)];
}

test('every released command, flag, call and field is still taken, and none has become required', () => {
  expect(releases.length).toBeGreaterThan(0);
  for (const { commands, calls } of releases)
    expect([...breaks(commands, commandInputs()), ...breaks(calls, callInputs())]).toEqual([]);
});

test('every released JSON field is still printed', async () => {
  const now = await jsonFields();
  for (const { json } of releases) expect(lacking(json, now)).toEqual([]);
});
