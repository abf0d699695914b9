import { Option, type Command } from 'commander';
import { projectKinds, type ProjectKind } from '../../../shared/project.ts';
import { counted } from '../../../shared/text.ts';
import type { FileReport } from '../../identify/detect-files.ts';
import { defaultModels, findModel } from '../../vision/models/registry.ts';
import { detectorSettingsOf, withDetectorOptions, type DetectorOptions } from '../detector-options.ts';
import { print } from '../output.ts';
import { withPool } from '../run.ts';

interface Options extends DetectorOptions {
  kind?: ProjectKind;
  draw?: string;
}

function describe(report: FileReport): string {
  if ('error' in report) return `${report.file}: ${report.error}`;
  const drawn = report.drawn ? `, drawn in ${report.drawn}` : '';
  if ('frames' in report) {
    const withFaces = report.frames.filter(({ faces }) => faces.length > 0).length;
    return `${report.file}: faces in ${withFaces} of ${counted(report.frames.length, 'frame')}${drawn}`;
  }
  const faces = report.faces.map(({ x, y, width, height, score, turn }) => {
    const [left, top, across, down] = [x, y, width, height].map(Math.round);
    const turned = turn ? `, turned by ${turn} degrees` : '';
    return `  ${across} x ${down} at ${left}, ${top}, score ${score.toFixed(2)}${turned}`;
  });
  return [`${report.file}: ${counted(faces.length, 'face')}${drawn}`, ...faces].join('\n');
}

function chosenDetector({ detector, kind }: Options, command: Command): string | null {
  if (detector !== undefined) return findModel('detector', detector).id;
  return kind ? defaultModels(kind).detector : command.error('error: give --kind or --detector');
}

async function detect(paths: string[], options: Options, command: Command): Promise<void> {
  const detector = chosenDetector(options, command);
  const plan = { paths, detector, settings: detectorSettingsOf(options), drawFolder: options.draw };
  const { detectFiles } = await import('../../identify/detect-files.ts');
  await withPool(async (pool, control) => {
    for await (const report of detectFiles(plan, pool, control))
      await print(command, report, describe(report));
  });
}

export function detectCommands(program: Command): void {
  const command = program
    .command('detect <pictures...>')
    .description('find faces in pictures, videos or folders, without a project')
    .addOption(new Option('--kind <kind>', 'what the pictures show').choices(projectKinds));
  withDetectorOptions(command)
    .option('--draw <folder>', 'write copies with the boxes drawn on them')
    .action(detect);
}
