import type { Command } from 'commander';
import { once } from 'node:events';

export function wantsJson(command: Command): boolean {
  return command.optsWithGlobals<{ json?: boolean }>().json === true;
}

/** Labels and file names must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}

/** Prints one result: `value` as a line of JSON under `--json`, otherwise `text`. Waits for a slow reader. */
export async function print(command: Command, value: unknown, text: string): Promise<void> {
  const line = wantsJson(command) ? JSON.stringify(value) : printable(text);
  if (!process.stdout.write(`${line}\n`)) await once(process.stdout, 'drain');
}

export function warn(text: string): void {
  console.error(printable(text));
}

/** Left-aligned columns, two spaces apart. */
export function table(rows: (string | number)[][]): string {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, String(cell).length)));
  return rows
    .map((row) =>
      row
        .map((cell, column) => String(cell).padEnd(widths[column]!))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
