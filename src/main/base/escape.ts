// Labels and sources are the user's text, and stay text in every file that they are written to.

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** For HTML and XML. XML has no way to write control characters and non-characters. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[&<>"]/g, (character) => entities[character]!)
    .replace(/[\p{Cc}\uFFFE\uFFFF]/gu, '\uFFFD');
}

export function escapeMarkdown(text: string): string {
  return escapeMarkup(text.replace(/[\\`*[\]|~$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&'));
}

/** A spreadsheet would run text that starts like a formula, so that gets an apostrophe. */
function inert(cell: string | number): string {
  return typeof cell === 'string' && /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : String(cell);
}

export function csvLine(cells: (string | number)[]): string {
  const quoted = (text: string) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return `${cells.map((cell) => quoted(inert(cell))).join(',')}\n`;
}

export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}

/** Tab-separated text has no quoting, so a cell cannot hold a tab or a line break. */
export function tsvLine(cells: (string | number)[]): string {
  return `${cells.map((cell) => oneLine(inert(cell))).join('\t')}\n`;
}

export function yamlString(text: string): string {
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[\p{Cc}\u2028\u2029\uFEFF\uFFFE\uFFFF]/gu, escaped);
}
