import type { Command } from 'commander';
import type { DetectorSettings } from '../../shared/project.ts';
import { ranges } from '../../shared/ranges.ts';
import { numberIn, numberList } from './parse.ts';

export interface DetectorOptions extends DetectorSettings {
  detector?: string;
}

export function withDetectorOptions(command: Command): Command {
  const { minFace, fraction, scaleFactor, minNeighbours } = ranges;
  return command
    .option('--detector <id>', 'the detector; see "faceset models list"')
    .option('--min-face <px>', 'the smallest face to look for', numberIn(minFace))
    .option('--threshold <score>', 'the lowest score to keep', numberIn(fraction))
    .option('--thresholds <a,b,c>', "the lowest scores in MTCNN's three stages", numberList(3, 0, 1))
    .option(
      '--scale-factor <factor>',
      'the step between pyramid levels (MTCNN, cascades)',
      numberIn(scaleFactor),
    )
    .option('--min-neighbours <n>', 'overlapping hits that a face needs (cascades)', numberIn(minNeighbours));
}

/** Only the settings that were given. */
export function detectorSettingsOf(options: DetectorOptions): DetectorSettings {
  const { minFace, threshold, thresholds, scaleFactor, minNeighbours } = options;
  const settings = Object.entries({ minFace, threshold, thresholds, scaleFactor, minNeighbours });
  return Object.fromEntries(settings.filter(([, value]) => value !== undefined));
}
