import type { ProjectSummary } from '../../main/project/summary.ts';
import { counted } from '../../shared/text.ts';

export interface Step {
  id: 'start' | 'footage' | 'draw' | 'name' | 'tidy' | 'answer' | 'closer' | 'collect' | 'export';
  /** What the button says. */
  action: string;
  headline: string;
  why: string;
  /** The labels to collect more for. */
  labels?: string[];
}

/** A label that lacks only a face or two is not worth another search. */
const nearEnough = 0.9;

export function isThin(faces: number, target: number): boolean {
  return faces < nearEnough * target;
}

/** The most useful thing to do now. `canHaveMore` lets the path go on when no more faces can be had for a label. */
export function nextStep(
  {
    counts,
    labels,
    settings,
    tidy,
    hasVideo,
  }: Pick<ProjectSummary, 'counts' | 'labels' | 'settings' | 'tidy' | 'hasVideo'>,
  canHaveMore: (label: string) => boolean = () => true,
): Step {
  const labelled = counts.confirmed + counts.suggested;
  const thin = labels.filter(({ name, clean }) => isThin(clean, settings.target) && canHaveMore(name));
  const seen = hasVideo ? thin.filter(({ clean }) => clean > 0) : [];
  const hasReferences = labels.some(({ references }) => references > 0);

  if (hasReferences && labelled === 0 && tidy.untidied > 0)
    return {
      id: 'tidy',
      action: 'Find the cast',
      headline: `${counted(counts.unlabelled, 'face')} to compare with your references`,
      why: 'Each name grows from its reference into other shots, outfits and lights. Everyone else is left alone.',
    };
  if (hasReferences && labelled + counts.unlabelled === 0)
    return {
      id: 'footage',
      action: 'Add episodes',
      headline: 'Now add the episodes',
      why: 'Drop a folder of videos or frames on this window, and the cast will be found in them.',
    };
  if (labelled === 0 && counts.unlabelled > 0 && tidy.unsure === 0)
    return {
      id: 'name',
      action: 'Name the groups',
      headline: `${counted(counts.unlabelled, 'face')} and no names yet`,
      why: 'Name the largest groups of faces, or add a reference picture of each character that you want.',
    };
  if (labelled + tidy.unsure === 0 && counts.faceless > 0)
    return {
      id: 'draw',
      action: 'Draw boxes',
      headline: `No face was found in ${counted(counts.faceless, 'picture')}`,
      why: 'Box each face with one drag, or choose another detector under Tools.',
    };
  if (labelled + tidy.unsure === 0)
    return {
      id: 'start',
      action: 'Collect pictures',
      headline: 'No faces yet',
      why: 'Search the web for a list of names, or drop a folder for each on this window.',
    };
  if (tidy.untidied > 0)
    return {
      id: 'tidy',
      action: `Tidy ${counted(tidy.untidied, 'face')}`,
      headline: `${counted(tidy.untidied, 'face')} to check`,
      why: 'Tidy takes out strangers, copies and poor pictures, and shows you every change.',
    };
  if (tidy.unsure > 0)
    return {
      id: 'answer',
      action: `Answer ${counted(tidy.unsure, 'question')}`,
      headline: `Tidy is unsure about ${counted(tidy.unsure, 'face')}`,
      why: 'They stay out of the export until you say who they are. Each answer can settle others.',
    };
  if (seen.length > 0)
    return {
      id: 'closer',
      action: `Look closer for ${seen.length === 1 ? seen[0]!.name : counted(seen.length, 'name')}`,
      headline: `${counted(seen.length, 'name is', 'names are')} well short of ${settings.target} faces`,
      why: 'Their shots are read again frame by frame, for the poses and expressions that the first reading passed over.',
      labels: seen.map(({ name }) => name),
    };
  if (thin.length > 0 && !hasVideo)
    return {
      id: 'collect',
      action: `Collect more for ${thin.length === 1 ? thin[0]!.name : counted(thin.length, 'label')}`,
      headline: `${counted(thin.length, 'label is', 'labels are')} well short of ${settings.target} faces`,
      why: 'Search for just what is missing, or add pictures of your own.',
      labels: thin.map(({ name }) => name),
    };
  return {
    id: 'export',
    action: 'Export the set',
    headline: `${counted(labelled, 'face is', 'faces are')} ready`,
    why: 'Say what the set is for, and the format, split and balance follow.',
  };
}
