// Other people's models that can be added by name. Nothing is fetched until somebody asks for one.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { ProjectKind } from '../../../shared/project.ts';
import { fileNameOf } from '../../../shared/text.ts';
import { UserError } from '../../base/errors.ts';
import { addedModels } from './added.ts';
import type { ModelHints } from './hints.ts';
import type { DescriberInfo, ModelInfo } from './model-info.ts';
import { isUrl, type ModelFile, type ModelRequest } from './request.ts';

export interface CatalogueEntry {
  id: string;
  role: (ModelInfo | DescriberInfo)['role'];
  title: string;
  description: string;
  /** Without it, it suits every project. */
  kind?: ProjectKind;
  licence: string;
  /** The publisher's own address. */
  url: string;
  bytes: number;
  sha256: string;
  hints?: ModelHints;
  /** A describer's second file, which lies beside the first. */
  companion?: { name: string; sha256: string };
}

export type CatalogueRequest = ModelRequest &
  Pick<CatalogueEntry, 'id' | 'role' | 'description'> & { companion?: ModelFile };

const zoo = 'https://github.com/opencv/opencv_zoo/raw/main/models';
const hub = 'https://huggingface.co';

const entries: CatalogueEntry[] = [
  {
    id: 'yunet',
    role: 'detector',
    title: 'YuNet',
    description: 'Recommended for photos: finds more faces than MTCNN, in less time. From OpenCV.',
    kind: 'human',
    licence: 'MIT',
    url: `${zoo}/face_detection_yunet/face_detection_yunet_2023mar.onnx`,
    bytes: 232_589,
    sha256: '8f2383e4dd3cfbb4553ea8718107fc0423210dc964f9f4280604804ed2552fa4',
  },
  {
    id: 'sface',
    role: 'embedder',
    title: 'SFace',
    description: 'Tells people apart by their aligned faces. From OpenCV; untried in Faceset.',
    kind: 'human',
    licence: 'Apache-2.0',
    url: `${zoo}/face_recognition_sface/face_recognition_sface_2021dec.onnx`,
    bytes: 38_696_353,
    sha256: '0ba9fbfa01b5270c96627c4ef784da859931e02f04419c829e83484087c34e79',
    // It scales its own input. OpenCV's samples match from a similarity of 0.363.
    hints: { mean: [0, 0, 0], deviation: [1, 1, 1], matchSimilarity: 0.363, groupDistance: 0.6 },
  },
  {
    id: 'ccip',
    role: 'embedder',
    title: 'CCIP',
    description: 'Tells anime characters apart. From DeepGHS; untried in Faceset.',
    kind: 'anime',
    licence: 'OpenRAIL',
    url: `${hub}/deepghs/ccip_onnx/resolve/eb2acdd29af1703388d3d0c04221add322bc9110/ccip-caformer-24-randaug-pruned/model_feat.onnx`,
    bytes: 150e6,
    sha256: '4ea118d16496274f4f6e08d3afc768cc592389e8f7f32f8732ce2215c228ac5f',
    hints: {
      size: 384,
      mean: [0.48145466, 0.4578275, 0.40821073],
      deviation: [0.26862954, 0.26130258, 0.27577711],
      matchSimilarity: 0.643,
      groupDistance: 0.357,
    },
  },
  {
    id: 'siglip',
    role: 'words',
    title: 'SigLIP',
    description: 'Finds faces by description, and tags them. From Google.',
    licence: 'Apache-2.0',
    url: `${hub}/google/siglip-base-patch16-224/resolve/7fd15f0689c79d79e38b1c2e2e2370a7bf2761ed/model.safetensors`,
    bytes: 812_672_320,
    sha256: '2c63cb7d1f2e95ba501893cbb8faeb4ea9a3af295498d35097126228659c2af8',
    companion: {
      name: 'tokenizer.json',
      sha256: 'c6e405cb7c670d56636a9402c81023a55bc6c3c53d89cf02b92f5c5005bfe920',
    },
  },
  {
    id: 'wd14',
    role: 'tagger',
    title: 'WD14',
    description: 'Gives anime faces booru tags. From SmilingWolf; untried in Faceset.',
    kind: 'anime',
    licence: 'Apache-2.0',
    url: `${hub}/SmilingWolf/wd-swinv2-tagger-v3/resolve/627aef95638667ddcaa3ac8ae625e88ea5b02f51/model.onnx`,
    bytes: 467e6,
    sha256: 'e6774bff34d43bd49f75a47db4ef217dce701c9847b546523eb85ff6dbba1db1',
    companion: {
      name: 'selected_tags.csv',
      sha256: '298633d94d0031d2081c0893f29c82eab7f0df00b08483ba8f29d1e979441217',
    },
  },
];

/** `addedAs` is the id under which this very file has been added, if it has. */
export function catalogue(): (CatalogueEntry & { addedAs: string | null })[] {
  const models = addedModels();
  return entries.map((entry) => ({
    ...entry,
    addedAs: models.find(({ sha256 }) => sha256 === entry.sha256)?.id ?? null,
  }));
}

export const isInCatalogue = (name: string): boolean => entries.some(({ id }) => id === name);

/** `FACESET_MODEL_FILES` names a folder of the user's own, or a server that stands in for one. */
function sourceOf(id: string, url: string): string {
  // Files on the hub have names such as model.onnx, so each model's lie in a folder of its own.
  const name = url.startsWith(hub) ? `${id}/${fileNameOf(url)}` : fileNameOf(url);
  const own = process.env['FACESET_MODEL_FILES'];
  if (own && isUrl(own)) return `${own.replace(/\/$/, '')}/${name}`;
  return own && existsSync(join(own, name)) ? join(own, name) : url;
}

export function catalogueRequest(name: string): CatalogueRequest {
  const entry = entries.find(({ id }) => id === name);
  if (!entry)
    throw new UserError(`The catalogue has no "${name}". It has: ${entries.map(({ id }) => id).join(', ')}.`);
  const { id, role, title, description, kind, licence, url, sha256, hints } = entry;
  const companion = entry.companion && {
    source: sourceOf(id, new URL(entry.companion.name, url).href),
    sha256: entry.companion.sha256,
  };
  return {
    source: sourceOf(id, url),
    id,
    role,
    title,
    description,
    kind,
    licence,
    sha256,
    companion,
    ...hints,
  };
}
