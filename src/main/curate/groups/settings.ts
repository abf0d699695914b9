import { defaultGroupSettings, type GroupSettings } from '../../../shared/curate.ts';
import type { Project } from '../../project/project.ts';
import { readSetting, writeSetting } from '../../project/settings.ts';

interface LastGrouping extends GroupSettings {
  /** Faces after this one came later. Zero when nothing has been grouped. */
  lastFaceId: number;
}

export function lastGrouping({ db }: Project): LastGrouping {
  return (
    (readSetting(db, 'groups') as LastGrouping | undefined) ?? { ...defaultGroupSettings, lastFaceId: 0 }
  );
}

export function rememberGrouping({ db }: Project, grouping: LastGrouping): void {
  writeSetting(db, 'groups', grouping);
}

/** An SQL condition for the faces that grouping is about. */
export function awaitsName({ includeSuggested }: GroupSettings): string {
  return includeSuggested ? "state IN ('unlabelled', 'suggested')" : "state = 'unlabelled'";
}
