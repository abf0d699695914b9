import type { LabelCount, ProjectSettings } from '../../shared/project.ts';
import type { TidyCounts } from '../../shared/tidy.ts';
import { tidyCounts } from './faces/judgements.ts';
import { listLabels } from './labels.ts';
import type { Project } from './project.ts';

export interface ProjectSummary {
  name: string;
  folder: string;
  settings: ProjectSettings;
  labels: LabelCount[];
  counts: Record<
    | 'pictures'
    | 'faces'
    | 'unlabelled'
    | 'suggested'
    | 'confirmed'
    | 'rejected'
    | 'references'
    | 'faceless'
    | 'failed',
    number
  >;
  tidy: TidyCounts;
  /** Some of its faces come from videos, which can be read again more closely. */
  hasVideo: boolean;
  history: { undo: string | null; redo: string | null };
}

export function summarise(project: Project): ProjectSummary {
  const { db, name, folder, settings } = project;
  const labels = listLabels(project);
  const rejected = db.count("SELECT count(*) FROM faces WHERE state = 'rejected'");
  const unlabelled = db.count("SELECT count(*) FROM faces WHERE label_id IS NULL AND state = 'unlabelled'");
  const suggested = labels.reduce((sum, label) => sum + label.suggested, 0);
  const confirmed = labels.reduce((sum, label) => sum + label.confirmed, 0);
  const references =
    db.count("SELECT count(*) FROM faces WHERE label_id IS NULL AND state = 'reference'") +
    labels.reduce((sum, label) => sum + label.references, 0);
  const hasVideo = db.value('SELECT 1 FROM videos') !== undefined;
  const counts = {
    pictures: db.count('SELECT count(*) FROM pictures'),
    faces: unlabelled + suggested + confirmed + rejected + references,
    unlabelled,
    suggested,
    confirmed,
    rejected,
    references,
    faceless: db.count('SELECT count(*) FROM pictures WHERE face_count = 0 AND dismissed = 0'),
    failed: db.count('SELECT count(*) FROM failures'),
  };
  return {
    name,
    folder,
    settings,
    labels,
    counts,
    hasVideo,
    tidy: tidyCounts(project),
    history: project.history.next,
  };
}
