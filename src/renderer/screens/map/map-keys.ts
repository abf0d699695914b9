import { shallowRef, watch } from 'vue';
import { clamp, type Point } from '../../../shared/geometry.ts';
import { useKeys } from '../../keys/keys.ts';
import { useSelection } from '../../stores/selection.ts';
import type { Drawing } from './draw/drawing.ts';
import type { MapView } from './map-view.ts';
import { nearestRow, nextRow, rowsAround, rowsInView, spotOf } from './picking.ts';

const directions: Record<string, Point> = {
  arrowleft: { x: -1, y: 0 },
  arrowright: { x: 1, y: 0 },
  arrowup: { x: 0, y: -1 },
  arrowdown: { x: 0, y: 1 },
};
const arrows = (modifier = ''): string[] => Object.keys(directions).map((key) => modifier + key);
const directionOf = ({ key }: KeyboardEvent): Point => directions[key.toLowerCase()]!;
const edgeMargin = 70;

/** Everything that the pointer can do, by keyboard. Returns the face that the arrow keys last reached. */
export function useMapKeys(view: MapView, { restingSpots }: Drawing, open: (id: number) => void) {
  const selection = useSelection();
  const reached = shallowRef<(Point & { id: number }) | null>(null);
  const idOf = (row: number): number => view.points.value.layout.ids[row]!;
  const middle = (): Point => ({ x: view.size.width / 2, y: view.size.height / 2 });

  /** The face that keys work from: the last one reached, or else the selected one nearest to the middle. */
  function currentRow(): number | undefined {
    const candidates = view.points.value.rowsOf(reached.value ? [reached.value.id] : selection.set);
    return nearestRow(restingSpots(), candidates, middle());
  }

  function openCurrent(): void {
    const row = currentRow();
    if (row !== undefined) open(idOf(row));
  }

  function step(event: KeyboardEvent): void {
    const { width, height } = view.size;
    const [spots, from] = [restingSpots(), currentRow()];
    const row =
      from === undefined
        ? nearestRow(spots, view.rows.value, middle())
        : nextRow(spots, view.rows.value, spotOf(spots, from), directionOf(event));
    if (row === undefined) return;
    const spot = spotOf(spots, row);
    const inView = {
      x: clamp(spot.x, edgeMargin, width - edgeMargin),
      y: clamp(spot.y, edgeMargin, height - edgeMargin),
    };
    if (inView.x !== spot.x || inView.y !== spot.y) view.pan({ x: inView.x - spot.x, y: inView.y - spot.y });
    selection.select([...(event.shiftKey ? selection.ids : []), idOf(row)]);
    reached.value = { ...inView, id: idOf(row) };
  }
  // Synchronous, so that `step` can set it again after its own changes.
  watch([view.camera, () => selection.set], () => (reached.value = null), { flush: 'sync' });

  function resize(factor: number): void {
    const centre = currentRow();
    if (centre === undefined) return;
    const count = Math.max(1, (factor > 1 ? Math.ceil : Math.floor)(selection.set.size * factor));
    selection.select(rowsAround(view.points.value.goals, view.rows.value, centre, count).map(idOf));
    reached.value = { ...spotOf(restingSpots(), centre), id: idOf(centre) };
  }

  const pan = (event: KeyboardEvent): void =>
    view.pan({ x: -80 * directionOf(event).x, y: -80 * directionOf(event).y });
  const selectInView = (): void =>
    selection.select(rowsInView(restingSpots(), view.rows.value, view.size).map(idOf));
  useKeys({
    title: 'Map',
    bindings: [
      { keys: arrows(), shownAs: 'Arrows', title: 'Go to the next face', run: step },
      { keys: arrows('shift+'), shownAs: 'Shift Arrows', title: 'Add the next face', run: step },
      { keys: [']'], title: 'Select more of the nearest faces', run: () => resize(1.4) },
      { keys: ['['], title: 'Select fewer', run: () => resize(1 / 1.4) },
      { keys: ['mod+a'], title: 'Select all in view', run: selectInView },
      { keys: ['escape'], title: 'Select none', run: selection.clear },
      {
        keys: ['enter', 'e'],
        title: 'Open in the crop editor',
        run: openCurrent,
      },
      { keys: arrows('mod+'), shownAs: 'Ctrl Arrows', title: 'Move the map', run: pan },
      { keys: ['+', '='], shownAs: '+', title: 'Zoom in', run: () => view.zoom(1.6) },
      { keys: ['-'], title: 'Zoom out', run: () => view.zoom(1 / 1.6) },
      { keys: ['0'], title: 'Show the whole map', run: view.fit },
    ],
  });
  useKeys({
    title: 'Map in 3-D',
    enabled: () => view.isDeep.value,
    bindings: [
      { keys: [',', '.'], title: 'Turn', run: ({ key }) => view.orbit({ x: key === '.' ? 40 : -40, y: 0 }) },
      {
        keys: ['pageup', 'pagedown'],
        title: 'Tilt',
        run: ({ key }) => view.orbit({ x: 0, y: key === 'PageUp' ? -40 : 40 }),
      },
    ],
  });
  return reached;
}
