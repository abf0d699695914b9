/** `3 faces`, `1 face`, `1,200 pictures`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`;
}

export function roughDuration(seconds: number): string {
  if (seconds < 60) return `${Math.max(1, Math.round(seconds))} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** The last part of a path from any system, or of a URL. */
export function fileNameOf(source: string): string {
  const path = /^https?:\/\//i.test(source) ? source.replace(/[?#].*$/, '') : source;
  return path.split(/[\\/]/).findLast(Boolean) ?? source;
}

export const compareNames = new Intl.Collator('en', { numeric: true }).compare;
