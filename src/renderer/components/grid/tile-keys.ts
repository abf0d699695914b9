import type { KeyBinding } from '../../keys/keys.ts';
import type { Modifiers } from './tile-selection.ts';

interface KeyHost {
  cursor: () => number;
  columns: () => number;
  rowsInView: () => number;
  moveTo(index: number, modifiers: Modifiers): void;
  toggle(index: number): void;
  open(): void;
  selectAll(): void;
  selectNone(): void;
}

export function tileKeys(grid: KeyHost): KeyBinding[] {
  const steps: Record<string, () => number> = {
    arrowleft: () => -1,
    arrowright: () => 1,
    arrowup: () => -grid.columns(),
    arrowdown: () => grid.columns(),
    pageup: () => -grid.columns() * grid.rowsInView(),
    pagedown: () => grid.columns() * grid.rowsInView(),
    home: () => -Infinity,
    end: () => Infinity,
  };
  const withModifier = (modifier: string): string[] => Object.keys(steps).map((key) => modifier + key);
  const move = (event: KeyboardEvent): void => {
    const step = steps[event.key.toLowerCase()]!();
    grid.moveTo(grid.cursor() < 0 && step !== Infinity ? 0 : grid.cursor() + step, event);
  };
  return [
    { keys: withModifier(''), shownAs: 'Arrows', title: 'Move', run: move },
    { keys: withModifier('shift+'), shownAs: 'Shift Arrows', title: 'Select a range', run: move },
    { keys: withModifier('mod+'), shownAs: 'Ctrl Arrows', title: 'Move without selecting', run: move },
    {
      keys: ['space', 'mod+space'],
      shownAs: 'Space',
      title: 'Add or remove one',
      run: () => grid.toggle(grid.cursor()),
    },
    { keys: ['mod+a'], title: 'Select all', run: grid.selectAll },
    { keys: ['escape'], title: 'Select none', run: grid.selectNone },
    { keys: ['enter', 'e'], title: 'Open in the crop editor', run: grid.open },
  ];
}
