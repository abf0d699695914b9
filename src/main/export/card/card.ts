import { escapeMarkdown, escapeMarkup } from '../../base/escape.ts';
import type { Format, Writing } from '../format.ts';
import { usageOf } from '../trainers.ts';
import { usageIn } from '../usage.ts';
import { cardFiles } from './files.ts';
import { portraitSize } from './portraits.ts';
import { cardSections, type CardSummary, type Section } from './sections.ts';

const title = 'Face dataset';

function* markdown(sections: Section[], usage: string, frontMatter = ''): Generator<string> {
  yield `${frontMatter}# ${title}\n\nMade with Faceset. [${cardFiles.sheet}](${cardFiles.sheet}) shows a face for each label.\n`;
  yield `\n\`\`\`\n${usage}\n\`\`\`\n`;
  for (const { title, notes = [], table = [] } of sections) {
    yield `\n## ${title}\n`;
    for (const note of notes) yield `\n${escapeMarkdown(note)}\n`;
    for (const [at, row] of table.entries()) {
      const line = `| ${row.map((cell) => escapeMarkdown(String(cell))).join(' | ')} |\n`;
      yield at === 0 ? `\n${line}|${'---|'.repeat(row.length)}\n` : line;
    }
  }
}

const style = `
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }
body { max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
.sheet { display: grid; grid-template-columns: repeat(auto-fill, ${portraitSize}px); gap: 12px }
figure { margin: 0; font-size: 12px; line-height: 1.3; text-align: center; overflow-wrap: anywhere }
img { width: ${portraitSize}px; height: ${portraitSize}px; object-fit: contain; border-radius: 6px }
table { border-collapse: collapse }
th, td { padding: 4px 24px 4px 0; text-align: left; vertical-align: top; border-bottom: 1px solid #8884 }
pre { padding: 12px; background: #8882; border-radius: 6px; overflow: auto }
`;

/** The portraits are inside the page: as files, they would be counted among the dataset's pictures. */
function* html(sections: Section[], usage: string, { labels, portraits }: Writing): Generator<string> {
  yield `<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n<title>${title}</title>\n<style>${style}</style>\n`;
  yield `<h1>${title}</h1>\n<div class="sheet">\n`;
  for (const label of labels) {
    const url = `data:image/jpeg;base64,${Buffer.from(portraits.get(label)!).toString('base64')}`;
    yield `<figure><img alt="" src="${url}"><figcaption>${escapeMarkup(label.name)}</figcaption></figure>\n`;
  }
  yield `</div>\n<h2>Loading it</h2>\n<pre>${escapeMarkup(usage)}</pre>\n`;
  for (const { title, notes = [], table } of sections) {
    yield `<h2>${title}</h2>\n`;
    for (const note of notes) yield `<p>${escapeMarkup(note)}</p>\n`;
    if (!table) continue;
    yield '<table>\n';
    for (const [at, row] of table.entries()) {
      const tag = at === 0 ? 'th' : 'td';
      yield `<tr>${row.map((cell) => `<${tag}>${escapeMarkup(String(cell))}</${tag}>`).join('')}</tr>\n`;
    }
    yield '</table>\n';
  }
}

export async function writeCard(writing: Writing, summary: CardSummary, format: Format): Promise<void> {
  const sections = cardSections(writing, summary);
  const usage = usageOf(format, usageIn(null, writing.settings, summary));
  await writing.out.write(cardFiles.readme, markdown(sections, usage, format.frontMatter));
  await writing.out.write(cardFiles.sheet, html(sections, usage, writing));
}
