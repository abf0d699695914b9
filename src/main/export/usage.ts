import { join } from 'node:path';
import type { ExportSettings, ExportSummary } from '../../shared/export.ts';

/** What a format needs to say how it is loaded. */
export interface Usage {
  settings: ExportSettings;
  summary: ExportSummary;
  /** A path within the export, as a Python string. */
  python: (path: string) => string;
  /** The same, as one word of a command. */
  shell: (path: string) => string;
}

function shellWord(text: string): string {
  if (/^[\w./-]+$/.test(text)) return text;
  return process.platform === 'win32' ? `"${text}"` : `'${text.replaceAll("'", "'\\''")}'`;
}

/** Without a folder, the paths are relative, as the card needs them. */
export function usageIn(folder: string | null, settings: ExportSettings, summary: ExportSummary): Usage {
  const full = (path: string) => (folder === null ? path : join(folder, path));
  return {
    settings,
    summary,
    python: (path) => JSON.stringify(full(path)),
    shell: (path) => shellWord(full(path)),
  };
}
