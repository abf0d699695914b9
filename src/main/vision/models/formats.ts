// A new kind of detector or embedder is its own file and one line here. A network that someone adds is offered to each
// in turn. Each is imported when it is first used, so that listing models loads no native library.
import type { DetectorSettings } from '../../../shared/project.ts';
import type { Detector, Embedder, VectorScale } from '../types.ts';
import type { DetectorFormat, EmbedderFormat, Format } from './format.ts';

type Formats = Record<string, () => Promise<{ format: Format<unknown, Detector | Embedder> }>>;

export const detectorFormats = {
  mtcnn: () => import('../detectors/mtcnn/mtcnn.ts'),
  lbp: () => import('../detectors/cascade/cascade.ts'),
  yunet: () => import('../detectors/yunet.ts'),
  boxes: () => import('../detectors/box-network.ts'),
  yolo: () => import('../detectors/yolo.ts'),
} satisfies Formats;

export const embedderFormats = {
  histogram: () => import('../embedders/colour-histogram.ts'),
  vector: () => import('../embedders/vector-network.ts'),
} satisfies Formats;

/** Each format's name, paired with its options. */
type FormsOf<Table> = {
  [Name in keyof Table]: Table[Name] extends () => Promise<{ format: Format<infer Options, unknown> }>
    ? { format: Name; options: Options }
    : never;
}[keyof Table];

/** How to run a detector's file. */
export type DetectorForm = { role: 'detector' } & FormsOf<typeof detectorFormats>;
/** How to run an embedder's file, and what its distances mean. */
export type EmbedderForm = { role: 'embedder'; scale: VectorScale } & FormsOf<typeof embedderFormats>;
export type ModelForm = DetectorForm | EmbedderForm;

export async function formatOf(form: DetectorForm): Promise<DetectorFormat<unknown>>;
export async function formatOf(form: EmbedderForm): Promise<EmbedderFormat<unknown>>;
export async function formatOf(form: ModelForm): Promise<Format<unknown, Detector | Embedder>>;
export async function formatOf(form: ModelForm): Promise<Format<unknown, Detector | Embedder>> {
  return (await { ...detectorFormats, ...embedderFormats }[form.format]()).format;
}

export async function openDetector(form: DetectorForm, file: string): Promise<Detector> {
  return (await formatOf(form)).open(file, form.options);
}

export async function openEmbedder(form: EmbedderForm, file: string): Promise<Embedder> {
  return (await formatOf(form)).open(file, form.options);
}

export async function usualSettings(form: ModelForm): Promise<DetectorSettings> {
  return form.role === 'detector' ? (await formatOf(form)).usualSettings(form.options) : {};
}
