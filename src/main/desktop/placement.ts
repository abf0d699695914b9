import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import type { Box } from '../../shared/geometry.ts';
import { messageOf } from '../base/errors.ts';
import { userPath } from '../base/locations.ts';
import { log } from './log.ts';

export interface Placement extends Box {
  maximised: boolean;
}

const file = (): string => userPath('window.json');
const firstSize = { width: 1360, height: 860 };

export function readPlacement(): Placement | null {
  try {
    const { x, y, width, height, maximised } = JSON.parse(readFileSync(file(), 'utf8')) as Placement;
    const isSound = [x, y, width, height].every(Number.isInteger) && width > 0 && height > 0;
    return isSound ? { x, y, width, height, maximised: maximised === true } : null;
  } catch {
    return null;
  }
}

export function savePlacement(placement: Placement): void {
  try {
    mkdirSync(userPath(), { recursive: true });
    writeFileSync(file(), JSON.stringify(placement));
  } catch (error) {
    log('app', `Cannot remember the window: ${messageOf(error)}`);
  }
}

/** Brings a window wholly onto a screen, since the one it was on may have gone. A first window is centred. */
export function fitToScreen(wanted: Box | null, screen: Box): Box {
  const width = Math.min((wanted ?? firstSize).width, screen.width);
  const height = Math.min((wanted ?? firstSize).height, screen.height);
  const along = (axis: 'x' | 'y', room: number): number =>
    screen[axis] + Math.round(wanted ? Math.max(0, Math.min(wanted[axis] - screen[axis], room)) : room / 2);
  return { x: along('x', screen.width - width), y: along('y', screen.height - height), width, height };
}
