import { rowsInView } from '../picking.ts';
import { colourAt, emphasis, emphasisAt } from './looks.ts';
import { blankContext, type DrawDots } from './scene.ts';

/** A crowd larger than this is thinned, which keeps the map quick and looks much the same. */
const mostDots = 20_000;

/** The dots for a window without WebGL. */
export function canvasDots(canvas: HTMLCanvasElement): DrawDots {
  return ({ size, theme, spots, looks, rows, dotRadius }) => {
    const context = blankContext(canvas, size);
    const inView = rowsInView(spots, rows, size, dotRadius);
    Object.assign(context, { strokeStyle: theme.text, lineWidth: Math.min(0.4 * dotRadius, 1.5) });
    for (const [wanted, opacity] of [
      [emphasis.dimmed, 0.35],
      [emphasis.plain, 0.85],
      [emphasis.selected, 1],
    ] as const) {
      const layer = inView.filter((row) => emphasisAt(looks, row) === wanted);
      const stride = Math.ceil(layer.length / mostDots);
      context.globalAlpha = opacity;
      for (const row of layer.filter((row) => row % stride === 0)) {
        context.fillStyle = colourAt(looks, row);
        context.beginPath();
        context.arc(spots[3 * row]!, spots[3 * row + 1]!, dotRadius, 0, 2 * Math.PI);
        context.fill();
        if (wanted === emphasis.selected) context.stroke();
      }
    }
  };
}
