import { execFileSync } from 'node:child_process';
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../src/main/base/locations.ts';
import type { Box } from '../../src/shared/geometry.ts';

export const dataPath = (...parts: string[]): string => packagePath('..', 'shared', 'data', ...parts);

export function picturesIn(folder: string): string[] {
  return globSync('**/*.{jpg,jpeg,png,webp}', { cwd: dataPath(folder) })
    .sort()
    .map((name) => dataPath(folder, name));
}

export function everyNth<Item>(items: Item[], step: number): Item[] {
  return items.filter((_, index) => index % step === 0);
}

/** A folder's `boxes.json`, as full paths with their boxes. */
export function readBoxes<Flags>(folder: string): [file: string, boxes: (Box & Flags)[]][] {
  const boxes = JSON.parse(readFileSync(dataPath(folder, 'boxes.json'), 'utf8')) as Record<
    string,
    (Box & Flags)[]
  >;
  return Object.entries(boxes).map(([name, list]) => [dataPath(folder, name), list]);
}

export const python = process.env.FACESET_BENCH_PYTHON;

/** Runs a script of bench/peers, which takes a request as JSON and answers likewise. */
export function runPeer<Answer>(script: string, request: object): Answer {
  const path = join(packagePath('bench', 'peers'), script);
  return JSON.parse(
    execFileSync(python!, [path], { input: JSON.stringify(request), maxBuffer: 2 ** 28 }).toString(),
  ) as Answer;
}

export interface PeerDetections {
  boxes: Box[][];
  /** Spent in the detector, without start-up and decoding. */
  seconds: number;
}

export function runOpenCvCascade(files: string[]): PeerDetections {
  return runPeer('opencv_cascade.py', {
    cascade: packagePath('resources/models/fetched/lbpcascade_animeface.xml'),
    files,
  });
}
