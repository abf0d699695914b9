import type { Padding, Region } from '../../../shared/crop.ts';
import { rotatePoint, type Box, type Point, type Size } from '../../../shared/geometry.ts';
import type { Raster } from '../types.ts';
import { scaleSize } from './raster.ts';
import { resampleBox } from './resample.ts';
import { boundsOf, fillOutside, warpRaster, type Grid } from './warp.ts';

/** Source pixels a step, up to which bilinear samples do not visibly alias. */
const longestPlainStep = 1.4;

function gridOf({ centre, width, height, angle }: Region, size: Size): Grid {
  const origin = { x: 0, y: 0 };
  return {
    corner: rotatePoint({ x: centre.x - width / 2, y: centre.y - height / 2 }, centre, angle),
    across: rotatePoint({ x: width / size.width, y: 0 }, origin, angle),
    down: rotatePoint({ x: 0, y: height / size.height }, origin, angle),
  };
}

/** The same grid, measured in a raster of this size that shows `box`. */
function gridWithin({ corner, across, down }: Grid, box: Box, size: Size): Grid {
  const scaled = ({ x, y }: Point) => ({
    x: (x * size.width) / box.width,
    y: (y * size.height) / box.height,
  });
  return {
    corner: scaled({ x: corner.x - box.x, y: corner.y - box.y }),
    across: scaled(across),
    down: scaled(down),
  };
}

function cropTurned(raster: Raster, grid: Grid, size: Size): Raster {
  const step = Math.max(Math.hypot(grid.across.x, grid.across.y), Math.hypot(grid.down.x, grid.down.y));
  if (step <= longestPlainStep) return warpRaster(raster, grid, size);
  const bounds = boundsOf(grid, size, raster);
  const shrunk = resampleBox(raster, bounds, scaleSize(bounds, 1.2 / step), 'cubic');
  return warpRaster(shrunk, gridWithin(grid, bounds, shrunk), size);
}

function cropUpright(raster: Raster, { corner, across, down }: Grid, size: Size): Raster {
  // At its own size a crop moves by under half a pixel sooner than blur every pixel.
  const start = (at: number, step: number) => (Math.abs(step - 1) < 1e-6 ? Math.ceil(at - 0.5) : at);
  const box = {
    x: start(corner.x, across.x),
    y: start(corner.y, down.y),
    width: across.x * size.width,
    height: down.y * size.height,
  };
  return resampleBox(raster, box, size, 'cubic');
}

/** Cuts a region, given in the pixels of `original`, from a raster that shows the whole original at any size. */
export function cropRaster(
  raster: Raster,
  original: Size,
  region: Region,
  size: Size,
  padding: Padding,
): Raster {
  const whole = { x: 0, y: 0, width: original.width, height: original.height };
  const grid = gridWithin(gridOf(region, size), whole, raster);
  const crop = (region.angle % 360 === 0 ? cropUpright : cropTurned)(raster, grid, size);
  if (padding !== 'edge') fillOutside(crop, grid, raster, padding === 'white' ? 255 : 0);
  return crop;
}
