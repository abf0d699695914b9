import { InvalidArgumentError, type Command } from 'commander';
import type { DetectorSettings } from '../../shared/project.ts';
import { numberBetween, numberList, wholeNumber } from './parse.ts';

export interface DetectorOptions extends DetectorSettings {
  detector?: string;
}

function scaleFactor(text: string): number {
  const factor = numberBetween(0.25, 4)(text);
  if (Math.abs(factor - 1) < 0.02) throw new InvalidArgumentError('It must not be within 0.02 of 1.');
  return factor;
}

export function withDetectorOptions(command: Command): Command {
  return command
    .option('--detector <id>', 'the detector; see "faceset models list"')
    .option('--min-face <px>', 'the smallest face to look for', numberBetween(8, 10_000))
    .option('--threshold <score>', 'the lowest score to keep', numberBetween(0, 1))
    .option('--thresholds <a,b,c>', "the lowest scores in MTCNN's three stages", numberList(3, 0, 1))
    .option('--scale-factor <factor>', 'the step between pyramid levels (MTCNN, cascades)', scaleFactor)
    .option('--min-neighbours <n>', 'overlapping hits that a face needs (cascades)', wholeNumber(0, 100));
}

/** Only the settings that were given. */
export function detectorSettingsOf(options: DetectorOptions): DetectorSettings {
  const { minFace, threshold, thresholds, scaleFactor, minNeighbours } = options;
  const settings = Object.entries({ minFace, threshold, thresholds, scaleFactor, minNeighbours });
  return Object.fromEntries(settings.filter(([, value]) => value !== undefined));
}
