import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { wholeBox } from '../../../shared/geometry.ts';
import { isExpected, reasonOf, UserError } from '../../base/errors.ts';
import { defineTask } from '../../jobs/task.ts';
import { decodeModel } from '../onnx/model.ts';
import { openSession, runSession, type Session } from '../onnx/session.ts';
import { describeSignature, imageInputOf, type ImageInput } from '../onnx/signature.ts';
import { blankRaster } from '../pixels/raster.ts';
import type { OpenPicture } from '../types.ts';
import type { Candidate } from './format.ts';
import { detectorFormats, embedderFormats, openDetector, openEmbedder, type ModelForm } from './formats.ts';
import { hintsKey, modelHints, type ModelHints } from './hints.ts';

const unsupported =
  'it is neither YuNet, a YOLOv8-style detector of one class, nor a network from a picture to a vector';

const greyPicture: OpenPicture = {
  width: 64,
  height: 64,
  format: 'raw',
  truncated: false,
  resized: async (size) => blankRaster(size, 128),
  crop: async (_, size) => blankRaster(size, 128),
};

async function firstOutputShape(
  session: Session,
  input: ImageInput,
  size?: number,
): Promise<readonly number[]> {
  if (size && size !== (input.width ?? size)) throw new UserError(`its input is not ${size} pixels wide`);
  const sides = [input.height, input.width].map((side) => side ?? input.width ?? size ?? 224);
  const values = new (input.type === 'uint8' ? Uint8Array : Float32Array)(3 * sides[0]! * sides[1]!);
  return (await runSession(session, values, input.interleaved ? [1, ...sides, 3] : [1, 3, ...sides]))().shape;
}

async function networkForm(session: Session, hints: ModelHints): Promise<ModelForm> {
  const input = imageInputOf(session);
  if (!input) throw new UserError(unsupported);
  let shape: Promise<readonly number[]> | undefined;
  const candidate: Candidate = {
    session,
    input,
    hints,
    gives: (...names) => names.every((name) => session.outputNames.includes(name)),
    outputShape: () => (shape ??= firstOutputShape(session, input, hints.size)),
  };
  const { groupDistance = 0.5, matchSimilarity = 0.5 } = hints;
  for (const [format, load] of Object.entries({ ...detectorFormats, ...embedderFormats })) {
    const recognised = await (await load()).format.added?.recognise?.(candidate);
    if (!recognised) continue;
    const role =
      format in detectorFormats
        ? { role: 'detector' }
        : { role: 'embedder', scale: { groupDistance, matchSimilarity } };
    return { ...role, format, ...recognised } as ModelForm;
  }
  throw new UserError(unsupported);
}

async function tryOut(form: ModelForm, file: string): Promise<ModelForm> {
  if (form.role === 'detector') {
    await (await openDetector(form, file)).detect(greyPicture, {});
    return form;
  }
  const face = { box: wholeBox(greyPicture), angle: 0, landmarks: [] };
  const [vector] = await (await openEmbedder(form, file)).embed(greyPicture, [face]);
  if (!vector?.every(Number.isFinite)) throw new UserError('its output is not finite');
  return form;
}

async function hintsInside(file: string): Promise<ModelHints> {
  const entry = decodeModel(await readFile(file)).metadataProps?.find(({ key }) => key === hintsKey);
  return modelHints.parse(JSON.parse(entry?.value ?? '{}'));
}

async function inspect({ file, hints }: { file: string; hints: ModelHints }): Promise<ModelForm> {
  const head = (await buffer(createReadStream(file, { end: 1023 }))).toString();
  if (head === '') throw new UserError('the file is empty');
  if (/^\s*<(!doctype html|html)/i.test(head)) throw new UserError('it is a web page, not a model');
  if (head.startsWith('version https://git-lfs'))
    throw new UserError('it is a Git LFS pointer, not the model itself');
  if (/^\s*</.test(head)) return tryOut({ role: 'detector', format: 'lbp', options: undefined }, file);

  const session = await openSession(file).catch((error: unknown) => {
    throw new UserError(
      `it is not an ONNX model that can be run (${reasonOf(error)
        .replace(/^.*failed:/s, '')
        .trim()})`,
    );
  });
  try {
    return await tryOut(await networkForm(session, { ...(await hintsInside(file)), ...hints }), file);
  } catch (error) {
    const cause = isExpected(error) ? reasonOf(error) : `a trial run failed: ${reasonOf(error).trim()}`;
    throw new UserError(`${cause}. ${describeSignature(session)}`);
  }
}

/** Tells what a model file is and runs it once. A task, so that a file that crashes the runtime costs one worker. */
export const inspectModel = defineTask(import.meta.url, 'inspectModel', inspect);
