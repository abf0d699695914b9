// What an import says about its videos.
import type { VideoOptions } from '../../../shared/adding.ts';
import { counted } from '../../../shared/text.ts';
import type { ImportResult } from '../result.ts';
import type { StepOf } from '../steps.ts';
import type { Replaced } from './replace.ts';

/** Two seasons. A folder of clips would bury the other notes. */
const mostAccounts = 26;

/** Videos of which the same is said share a note. */
export function noteRemark({ notes }: ImportResult, source: string, remark: string): void {
  const at = notes.findIndex((note) => note.includes(`: ${remark}.`));
  if (at < 0) notes.push(`${source}: ${remark}.`);
  else if (notes[at]!.endsWith(`${remark}.`)) notes[at] += ' The same goes for other videos.';
}

function howRead({ fps, scenes, perTrack }: VideoOptions): string {
  const sampling = scenes ? 'the first frame of each shot' : `${counted(fps, 'sample')} a second`;
  return `it was read at ${sampling}, keeping up to ${counted(perTrack, 'frame')} of each track`;
}

function clock(seconds: number): string {
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

interface Outcome extends Replaced {
  /** How far it was read. */
  time: number;
  looks: number;
  /** Of tracks. */
  count: number;
  frames: number;
}

export function noteAccount(
  tally: ImportResult,
  { source, options }: StepOf<'video'>,
  outcome: Outcome,
): void {
  const { time, looks, count, frames, removed, workedOn } = outcome;
  noteRemark(tally, source, howRead(options));
  const stay = workedOn > 0 ? `, and kept ${workedOn} that a person has worked on` : '';
  const isReplacement = removed + workedOn > 0;
  const replaced = isReplacement
    ? ` This replaced an earlier reading: it removed ${counted(removed, 'frame')}${stay}.`
    : '';
  const figures = `the detector saw ${counted(looks, 'frame')} in ${clock(time)}`;
  if (
    isReplacement ||
    tally.notes.filter((note) => note.includes(': the detector saw')).length < mostAccounts
  )
    tally.notes.push(
      `${source}: ${figures}; ${counted(count, 'track')} gave ${counted(frames, 'picture')}.${replaced}`,
    );
}
