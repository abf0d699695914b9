import type { Command } from 'commander';
import { defaultMapSettings, highestSeed, perplexityRange } from '../../../shared/map.ts';
import type { MapRequest } from '../../map/update-map.ts';
import { print } from '../output.ts';
import { numberBetween, wholeNumber } from '../parse.ts';
import { withProject } from '../run.ts';

async function map(folder: string, request: MapRequest, command: Command): Promise<void> {
  const { embedMissing } = await import('../../process/embed-missing.ts');
  const { updateMap } = await import('../../map/update-map.ts');
  const { readMap } = await import('../../map/read-map.ts');
  const { ids, positions } = await withProject(folder, async (workspace, control) => {
    await embedMissing(workspace, control);
    await updateMap(workspace, request, control);
    return readMap(workspace.project, request.dimensions);
  });
  for (const [row, id] of ids.entries()) {
    const position = positions.slice(3 * row, 3 * row + request.dimensions);
    const [x, y, z] = position;
    await print(command, { id, x, y, z }, [id, ...position].join('\t'));
  }
}

export function mapCommands(program: Command): void {
  const { dimensions, perplexity, seed } = defaultMapSettings;
  program
    .command('map <project>')
    .description("lay the faces out by likeness with t-SNE, and print each one's position")
    .option('--dimensions <n>', '2 or 3', wholeNumber(2, 3), dimensions)
    .option(
      '--perplexity <n>',
      `about how many faces each one keeps close (at first ${perplexity})`,
      numberBetween(perplexityRange.lowest, perplexityRange.highest),
    )
    .option('--seed <n>', `the same seed gives the same map (at first ${seed})`, wholeNumber(0, highestSeed))
    .option('--again', 'start over instead of placing new faces into the stored map')
    .action(map);
}
