import type { DetectorSettings } from '../../../shared/project.ts';
import { detectorDefaults } from '../detectors/defaults.ts';
import type { DetectorForm } from './model-info.ts';

/** The settings that a detector reads, at their defaults. All of them also read `minFace`. */
export function usualSettings(form: DetectorForm): DetectorSettings {
  return form.format === 'boxes' ? { threshold: form.options.threshold } : detectorDefaults[form.format];
}
