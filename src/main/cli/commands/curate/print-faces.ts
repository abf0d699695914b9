import type { Command } from 'commander';
import { getFace } from '../../../project/faces/read.ts';
import type { Project } from '../../../project/project.ts';
import { print } from '../../output.ts';

export type FaceLine = { id: number } & Record<string, string | number | boolean | null>;

const cell = (value: FaceLine[string]) =>
  typeof value === 'number' ? Number(value.toFixed(3)) : (value ?? 'unknown');

/** A line for each face: what was found out about it, and where it came from. */
export async function printFaces(command: Command, project: Project, lines: FaceLine[]): Promise<void> {
  for (const line of lines) {
    const { source } = getFace(project, line.id);
    await print(command, { ...line, source }, [...Object.values(line).map(cell), source].join('\t'));
  }
}
