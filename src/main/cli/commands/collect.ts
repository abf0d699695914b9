import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  castSourceIds,
  describeReferences,
  describeTally,
  gained,
  mostWanted,
  notesOn,
  serviceTitles,
  sourceIds,
  tagText,
  type CollectResult,
  type NameReport,
} from '../../../shared/collect.ts';
import { counted } from '../../../shared/text.ts';
import type { CollectOptions } from '../../collect/from-arguments.ts';
import { print, table, warn } from '../output.ts';
import { wholeNumber } from '../parse.ts';
import { withProject } from '../run.ts';

const sourceNames = [...sourceIds, 'urls'] as const;

function sourceList(text: string, earlier: CollectOptions['source'] = []): CollectOptions['source'] {
  const named = text.split(',').map((word) => {
    const source = sourceNames.find((name) => name === word.trim().toLowerCase());
    if (!source) throw new InvalidArgumentError(`Choose from ${sourceNames.join(', ')}.`);
    return source;
  });
  return [...earlier, ...named];
}

function wrongUsage(keywords: string[], options: CollectOptions): string | null {
  const { source = [], resume, topUp, names, cast, label } = options;
  if (resume) return keywords.length > 0 ? '--resume takes no keywords' : null;
  if (!cast && (options.referencesOnly || options.castFrom)) return 'give --cast';
  if (options.referencesOnly && keywords.length > 0) return '--references-only takes no keywords';
  if (source.length === 0 && keywords.some((keyword) => /^https?:|\.(txt|csv|tsv)$/i.test(keyword)))
    return 'for URLs give --source urls, and for a list of names --names';
  if (source.includes('urls')) {
    if (source.length > 1 || topUp || names || cast || options.untilFaces)
      return '--source urls takes only URLs, files that list them, --label and --limit';
    return keywords.length === 0 ? 'give URLs, or files that list them' : null;
  }
  if (keywords.some((keyword) => keyword.trim() === '')) return 'a keyword is empty';
  if (topUp) return null;
  if (keywords.length === 0 && !names && !cast) return 'give keywords, --names, --cast or --top-up';
  return label === undefined || keywords.length > 0 ? null : '--label needs keywords';
}

function summarise(result: CollectResult): string {
  const { names, added, faces } = result;
  const rows = names.map((name) => [
    name.label ?? 'URLs',
    `${gained(name)} of ${name.wanted}`,
    describeTally(name),
  ]);
  const found = [table(rows), `Added ${counted(added, 'picture')} with ${counted(faces, 'face')}.`];
  return [...describeReferences(result), ...(names.length > 0 ? found : [])].join('\n');
}

function tagNotes({ label, tags }: NameReport): string[] {
  return tags.map(({ source, runnersUp, ...chosen }) => {
    const doubt = ` It also has ${runnersUp.map(tagText).join(', ')}; to choose one, search for "${label} = TAG".`;
    return `${serviceTitles[source]} was searched for the tag ${tagText(chosen)}.${runnersUp.length > 0 ? doubt : ''}`;
  });
}

async function collect(
  folder: string,
  keywords: string[],
  options: CollectOptions,
  command: Command,
): Promise<void> {
  const mistake = wrongUsage(keywords, options);
  if (mistake) command.error(`error: ${mistake}`);
  const { collectFromArguments } = await import('../../collect/from-arguments.ts');
  const result = await withProject(folder, (workspace, control) =>
    collectFromArguments(workspace, keywords, { ...options, say: warn }, control),
  );
  if (result.names.length + result.references.length === 0) {
    return print(command, result, options.resume ? 'No search is waiting.' : 'No label is under the target.');
  }
  for (const { source, reason } of result.failed) warn(`${source}: ${reason}`);
  for (const name of result.names)
    for (const note of [...tagNotes(name), ...notesOn(name)]) warn(`${name.label ?? 'URLs'}: ${note}`);
  if (result.names.some(({ ending }) => ending === 'paused'))
    warn('Run collect with --resume to go on later.');
  await print(command, result, summarise(result));
  // A cast's names are a gain even without portraits.
  if (result.added + result.duplicates === 0 && result.names.length > 0) process.exitCode = 1;
}

export function collectCommands(program: Command): void {
  const newSearch = ['source', 'limit', 'untilFaces', 'topUp', 'names', 'cast', 'label', 'with', 'maxTries'];
  program
    .command('collect <project> [keywords...]')
    .description('search the web for each keyword, which becomes the label')
    .option(
      '--source <names>',
      `one or more of ${sourceNames.join(', ')} (default: by the project's kind)`,
      sourceList,
    )
    .option(
      '--limit <count>',
      'new pictures for each keyword (default: 30; every URL of a list)',
      wholeNumber(1, mostWanted),
    )
    .option('--until-faces', 'count usable faces towards the limit, not pictures')
    .addOption(
      new Option(
        '--top-up',
        "bring every label, or those of the keywords, --names or --cast, up to the project's target",
      ).conflicts(['limit', 'label']),
    )
    .option(
      '--max-tries <count>',
      'most downloads for each keyword (default: 5 times the limit, at least 20)',
      wholeNumber(1),
    )
    .option('--names <file>', 'take keywords from a text or CSV file')
    .option('--cast <series>', "take keywords from an anime's cast, and their portraits as references")
    .addOption(
      new Option('--cast-from <service>', 'whose cast list (default: anilist)').choices(castSourceIds),
    )
    .addOption(
      new Option('--references-only', "add the cast's names and portraits, and search for nothing").conflicts(
        newSearch.filter((option) => option !== 'cast'),
      ),
    )
    .option(
      '--with <words>',
      'add these words to each search, but not to the label; tag sources take them for the series',
    )
    .option('--label <name>', 'one label for all the keywords or URLs')
    .option('--contact <address>', 'your email address or URL, which Wikimedia asks for in the User-Agent')
    .option('--encoding <name>', 'the code page of a list that is not Unicode')
    .addOption(new Option('--resume', 'go on with searches that were interrupted').conflicts(newSearch))
    .action(collect);
}
