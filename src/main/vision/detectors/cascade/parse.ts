import { XMLParser } from 'fast-xml-parser';
import type { Size } from '../../../../shared/geometry.ts';
import { UserError } from '../../../base/errors.ts';

/** A boosted cascade of one-question trees ("stumps") over local binary patterns, laid out for scanning. */
export interface Cascade {
  window: Size;
  /** For each stage, the stump after its last one, and the sum that a window needs to pass. */
  stageEnds: Int32Array;
  stageThresholds: Float32Array;
  /** For each stump, x, y, width and height of the top left cell of its 3 x 3 grid. */
  cells: Int32Array;
  /** For each stump, what it adds to the sum for each of the 256 patterns. */
  votes: Float32Array;
}

const largestWindow = 512;
/** OpenCV lowers every threshold by this much as it loads. */
const thresholdSlack = 1e-5;

function refuse(cause: string): never {
  throw new UserError(`it is not a usable OpenCV LBP cascade: ${cause}`);
}

function child(parent: unknown, name: string): unknown {
  const found =
    typeof parent === 'object' && parent !== null ? (parent as Record<string, unknown>)[name] : undefined;
  return found ?? refuse(`<${name}> is missing`);
}

function items(parent: unknown, name: string): unknown[] {
  return [child(child(parent, name), '_')].flat();
}

function numbers(parent: unknown, name: string, count: number): number[] {
  const text = child(parent, name);
  const values = typeof text === 'string' && text !== '' ? text.split(/\s+/).map(Number) : [];
  if (name === 'internalNodes' && values.length > count) refuse('its trees have more than one level');
  if (values.length !== count || !values.every(Number.isFinite))
    refuse(`<${name}> should hold ${count} number(s)`);
  return values;
}

function readRoot(xml: string): unknown {
  let document: unknown;
  try {
    document = new XMLParser({ parseTagValue: false, processEntities: false }).parse(xml);
  } catch {
    refuse('the XML is damaged');
  }
  const root = Object.values(child(document, 'opencv_storage') as object)[0] as unknown;
  if (xml.includes('opencv-haar-classifier') || child(root, 'featureType') !== 'LBP')
    refuse('its features are Haar or HOG, not LBP');
  return root;
}

function readCell(feature: unknown, window: Size): number[] {
  const cell = numbers(feature, 'rect', 4);
  const [x = 0, y = 0, width = 0, height = 0] = cell;
  const fits =
    cell.every(Number.isInteger) &&
    Math.min(x, y, width - 1, height - 1) >= 0 &&
    x + 3 * width <= window.width &&
    y + 3 * height <= window.height;
  return fits ? cell : refuse(`the feature "${cell.join(' ')}" does not fit the window`);
}

export function parseCascade(xml: string): Cascade {
  const root = readRoot(xml);
  const window = { width: numbers(root, 'width', 1)[0]!, height: numbers(root, 'height', 1)[0]! };
  if (!Object.values(window).every((side) => Number.isInteger(side) && side <= largestWindow)) {
    refuse(`its window is ${window.width} x ${window.height} pixels`);
  }
  const features = items(root, 'features').map((feature) => readCell(feature, window));
  const stages = items(root, 'stages');
  const stumpsByStage = stages.map((stage) => items(stage, 'weakClassifiers'));
  const stumps = stumpsByStage.flat();
  const cells = new Int32Array(stumps.length * 4);
  const votes = new Float32Array(stumps.length * 256);
  stumps.forEach((stump, index) => {
    const [, , feature = -1, ...patternBits] = numbers(stump, 'internalNodes', 11);
    const leaves = numbers(stump, 'leafValues', 2);
    cells.set(features[feature] ?? refuse(`there is no feature ${feature}`), index * 4);
    for (let pattern = 0; pattern < 256; pattern++) {
      votes[index * 256 + pattern] = leaves[patternBits[pattern >> 5]! & (1 << (pattern & 31)) ? 0 : 1]!;
    }
  });
  let end = 0;
  return {
    window,
    stageEnds: Int32Array.from(stumpsByStage, ({ length }) => (end += length)),
    stageThresholds: Float32Array.from(
      stages,
      (stage) => numbers(stage, 'stageThreshold', 1)[0]! - thresholdSlack,
    ),
    cells,
    votes,
  };
}
