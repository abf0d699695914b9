import type { ExportOptions, TrainerId } from './export-options.ts';

export interface FormatInfo {
  title: string;
  description: string;
  holds: 'crops' | 'boxes' | 'vectors';
  hasCaptions?: boolean;
  /** The settings that mean nothing in this format, with the values that they take instead. */
  fixed: Partial<ExportOptions>;
  /** The settings that choosing this format starts from. */
  suggested?: Partial<ExportOptions>;
}

const noCopies = { balance: null, augment: false };
// Trimming would leave faces without boxes, which teaches a detector to miss them.
const everyFace = { ...noCopies, cap: null };

/** Each format is a line here and a file of that name in `main/export/formats`. */
// prettier-ignore
export const exportFormats = {
  imagefolder: { title: 'Folder per label', description: 'torchvision, Keras and most scripts', holds: 'crops', fixed: {} },
  huggingface: { title: 'Hugging Face', description: 'An imagefolder dataset with metadata', holds: 'crops', hasCaptions: true, fixed: {} },
  kohya: { title: 'kohya', description: 'LoRA training, with repeats and captions', holds: 'crops', hasCaptions: true, fixed: { augment: false }, suggested: { balance: 'max', size: 512 } },
  webdataset: { title: 'WebDataset', description: 'Shuffled tar shards for streaming', holds: 'crops', fixed: {} },
  facenet: { title: 'FaceNet', description: 'Square crops, a CSV and triplets', holds: 'crops', fixed: { square: true } },
  lfw: { title: 'LFW pairs', description: 'A verification test in folds', holds: 'crops', fixed: { ...noCopies, split: null, square: true } },
  coco: { title: 'COCO', description: 'Whole pictures, boxes and landmarks in JSON', holds: 'boxes', fixed: everyFace },
  yolo: { title: 'YOLO', description: 'Whole pictures and boxes for Ultralytics', holds: 'boxes', fixed: everyFace },
  voc: { title: 'Pascal VOC', description: 'Whole pictures and boxes in XML', holds: 'boxes', fixed: { ...everyFace, encoding: 'jpeg' } },
  projector: { title: 'TensorBoard projector', description: 'Vectors, labels and a sprite', holds: 'vectors', fixed: { ...noCopies, square: true } },
  embeddings: { title: 'Embeddings', description: 'A NumPy matrix and a CSV', holds: 'vectors', fixed: noCopies },
} satisfies Record<string, FormatInfo>;

export type FormatId = keyof typeof exportFormats;
export const formatIds = Object.keys(exportFormats) as FormatId[];

interface TrainerInfo {
  title: string;
  /** The layout that it reads. */
  format: FormatId;
  resolution: number;
  /** It has no buckets, and would cut other shapes square itself, face or not. */
  square?: boolean;
}

/** Each is a line here and an entry in `main/export/trainers.ts`. */
export const trainers: Record<TrainerId, TrainerInfo> = {
  'kohya-sdxl': { title: 'kohya, SDXL', format: 'kohya', resolution: 1024 },
  'kohya-sd15': { title: 'kohya, SD 1.5', format: 'kohya', resolution: 512 },
  'ai-toolkit': { title: 'ai-toolkit', format: 'kohya', resolution: 1024 },
  onetrainer: { title: 'OneTrainer', format: 'kohya', resolution: 1024 },
  diffusers: { title: 'diffusers', format: 'huggingface', resolution: 1024, square: true },
};

export function formatInfo(id: FormatId): FormatInfo {
  return exportFormats[id];
}
