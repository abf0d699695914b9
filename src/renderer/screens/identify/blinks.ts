import type { IdentifiedFace } from '../../../shared/identify.ts';

type Stage = 'waiting' | 'open' | 'closed' | 'blinked';

// Between these two, eyes count as neither, so that a wavering score is not a blink.
const surelyOpen = 0.65;
const surelyClosed = 0.35;
/** Someone who has been out of view for longer must blink again. */
const framesForgiven = 5;

function after(stage: Stage, eyesOpen: number): Stage {
  if (stage === 'waiting') return eyesOpen >= surelyOpen ? 'open' : stage;
  if (stage === 'open') return eyesOpen <= surelyClosed ? 'closed' : stage;
  return eyesOpen >= surelyOpen ? 'blinked' : stage;
}

/** Who has opened, closed and opened their eyes in front of the camera. */
export class Blinks {
  readonly #people = new Map<string, { stage: Stage; framesAway: number }>();

  see(faces: Pick<IdentifiedFace, 'label' | 'eyesOpen'>[]): void {
    for (const [label, person] of this.#people)
      if (++person.framesAway > framesForgiven) this.#people.delete(label);
    for (const { label, eyesOpen } of faces) {
      if (label === null || eyesOpen === undefined) continue;
      // Two faces with one name, such as two photographs, must not add up to a blink.
      const isAlone = faces.filter((face) => face.label === label).length === 1;
      const stage = isAlone ? after(this.#people.get(label)?.stage ?? 'waiting', eyesOpen) : 'waiting';
      this.#people.set(label, { stage, framesAway: 0 });
    }
  }

  hasBlinked(label: string): boolean {
    return this.#people.get(label)?.stage === 'blinked';
  }
}
