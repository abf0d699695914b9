import type { Padding, Region } from '../../../shared/crop.ts';
import { clamp, type Size } from '../../../shared/geometry.ts';
import { cropRaster } from '../pixels/crop.ts';
import type { Raster } from '../types.ts';
import { isEnough, type PictureSource, type Rows } from './source.ts';

/** Each band costs about half of a whole decode. */
const mostBands = 2;
/** A first crop that needs no more than this share of the detail is cheapest from a reduced decode. */
const reducedDetail = 1 / 3;

/** The rows that a region may read at any angle, with `spare` times its reach on both sides. */
function rowsAround({ centre, width, height }: Region, picture: Size, spare: number): Rows {
  const reach = (Math.hypot(width, height) / 2) * (1 + spare) + 8;
  const top = clamp(Math.floor(centre.y - reach), 0, picture.height - 1);
  return { top, height: clamp(Math.ceil(centre.y + reach), top + 1, picture.height) - top };
}

/**
 * Decodes as little as it can and keeps it, so that detection, embedding and thumbnails share the work. A large
 * photo is searched small; crops that need more then get a band of the original, which neighbouring faces share.
 * Calls must not overlap.
 */
export class PixelCache {
  readonly #source: PictureSource;
  #whole: Raster | undefined;
  readonly #bands: { top: number; raster: Raster }[] = [];

  constructor(source: PictureSource) {
    this.#source = source;
  }

  async whole(least: Size): Promise<Raster> {
    if (!this.#holds(least)) this.#whole = await this.#source.decode(least);
    return this.#whole!;
  }

  async crop(region: Region, size: Size, padding: Padding): Promise<Raster> {
    const source = this.#source;
    const detail = Math.max(size.width / region.width, size.height / region.height);
    const least = { width: source.width * detail, height: source.height * detail };
    const wantsBand = !this.#holds(least) && (this.#whole !== undefined || detail > reducedDetail);
    const band = wantsBand ? await this.#bandFor(region) : undefined;
    if (!band) return cropRaster(await this.whole(least), source, region, size, padding);
    const centre = { x: region.centre.x, y: region.centre.y - band.top };
    return cropRaster(band.raster, band.raster, { ...region, centre }, size, padding);
  }

  #holds(least: Size): boolean {
    return (
      this.#whole !== undefined && (this.#whole.width === this.#source.width || isEnough(this.#whole, least))
    );
  }

  async #bandFor(region: Region): Promise<{ top: number; raster: Raster } | undefined> {
    const needed = rowsAround(region, this.#source, 0);
    const held = this.#bands.find(
      ({ top, raster }) => top <= needed.top && top + raster.height >= needed.top + needed.height,
    );
    const rows = rowsAround(region, this.#source, 1);
    const isWorthIt = this.#bands.length < mostBands && rows.height < this.#source.height * 0.6;
    if (held || !isWorthIt || !this.#source.decodeRows) return held;
    this.#bands.push({ top: rows.top, raster: await this.#source.decodeRows(rows) });
    return this.#bands.at(-1);
  }
}
