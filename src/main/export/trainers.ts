// What each LoRA trainer needs beside the crops: its config, and the command that starts it.
import { join } from 'node:path';
import type { TrainerId } from '../../shared/export-options.ts';
import type { ExportSettings } from '../../shared/export.ts';
import { yamlString as quoted } from '../base/escape.ts';
import type { Format, Writing } from './format.ts';
import { repeatsFolder } from './layout.ts';
import type { Usage } from './usage.ts';

interface Dataset {
  /** Trainers run in their own folders, so paths are absolute. */
  folder: string;
  resolution: number;
  subsets: { name: string; path: string; repeats: number }[];
}

interface Trainer {
  files(dataset: Dataset): Record<string, string>;
  command(usage: Usage): string;
}

const sdxl = 'stabilityai/stable-diffusion-xl-base-1.0';
const sd15 = 'stable-diffusion-v1-5/stable-diffusion-v1-5';

const resolutionOf = ({ resolution, size }: ExportSettings) => resolution ?? size;
const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

function kohya(script: string, model: string): Trainer {
  return {
    files: ({ resolution, subsets }) => ({
      'dataset.toml': `[general]
caption_extension = ".txt"
keep_tokens = 1

[[datasets]]
resolution = ${resolution}
batch_size = 1
enable_bucket = true
bucket_no_upscale = true
bucket_reso_steps = 64
min_bucket_reso = 64
max_bucket_reso = ${128 * Math.ceil(resolution / 64)}
${subsets
  .map(
    ({ name, path, repeats }) => `
[[datasets.subsets]]
image_dir = ${quoted(path)}
class_tokens = ${quoted(name)}
num_repeats = ${repeats}
`,
  )
  .join('')}`,
    }),
    command: ({ shell }) =>
      `# In the folder of sd-scripts\naccelerate launch ${script} --dataset_config ${shell('dataset.toml')} ` +
      `--pretrained_model_name_or_path ${model} --network_module networks.lora --network_dim 16 --learning_rate 1e-4 ` +
      '--max_train_epochs 10 --mixed_precision bf16 --gradient_checkpointing --sdpa --output_dir output --output_name lora',
  };
}

const aiToolkit: Trainer = {
  files: ({ resolution, subsets }) => ({
    'ai-toolkit.yaml': `job: extension
config:
  name: lora
  process:
    - type: sd_trainer
      training_folder: output
      device: cuda:0
      model: { name_or_path: ${sdxl}, is_xl: true }
      network: { type: lora, linear: 16, linear_alpha: 16 }
      save: { dtype: float16, save_every: 250 }
      train:
        steps: 2000
        batch_size: 1
        lr: 0.0001
        optimizer: adamw8bit
        noise_scheduler: ddpm
        dtype: bf16
        train_text_encoder: false
        gradient_checkpointing: true
        disable_sampling: true
      datasets:
${subsets
  .map(
    ({ path, repeats }) => `        - folder_path: ${quoted(path)}
          num_repeats: ${repeats}
          caption_ext: txt
          resolution: [${resolution}]
`,
  )
  .join('')}`,
  }),
  command: ({ shell }) => `# In the folder of ai-toolkit\npython run.py ${shell('ai-toolkit.yaml')}`,
};

const oneTrainer: Trainer = {
  files: ({ folder, resolution, subsets }) => ({
    'concepts.json': json(
      subsets.map(({ name, path, repeats }) => ({
        ...{ __version: 1, name, path, enabled: true, include_subdirectories: false },
        ...{ balancing: repeats, balancing_strategy: 'REPEATS', text: { prompt_source: 'sample' } },
      })),
    ),
    'onetrainer.json': json({
      ...{
        __version: 3,
        training_method: 'LORA',
        model_type: 'STABLE_DIFFUSION_XL_10_BASE',
        base_model_name: sdxl,
      },
      ...{
        concept_file_name: join(folder, 'concepts.json'),
        resolution: String(resolution),
        aspect_ratio_bucketing: true,
      },
      ...{ learning_rate: 3e-4, epochs: 10, batch_size: 1, weight_dtype: 'FLOAT_16', samples: [] },
      output_model_destination: 'models/lora.safetensors',
    }),
  }),
  command: ({ shell }) =>
    `# In the folder of OneTrainer\npython scripts/train.py --config-path ${shell('onetrainer.json')}`,
};

/** It takes flags alone, and cannot repeat one label more than another, so its format writes copies. */
const diffusers: Trainer = {
  files: () => ({}),
  command: ({ shell, settings }) =>
    `# In examples/dreambooth of diffusers\naccelerate launch train_dreambooth_lora_sdxl.py --dataset_name ${shell('.')} ` +
    `--caption_column text --instance_prompt unused --resolution ${resolutionOf(settings)} ` +
    `--pretrained_model_name_or_path ${sdxl} --rank 16 --learning_rate 1e-4 --num_train_epochs 10 ` +
    '--train_batch_size 1 --mixed_precision bf16 --gradient_checkpointing --output_dir output',
};

const trainers: Record<TrainerId, Trainer> = {
  'kohya-sdxl': kohya('sdxl_train_network.py', sdxl),
  'kohya-sd15': kohya('train_network.py', sd15),
  'ai-toolkit': aiToolkit,
  onetrainer: oneTrainer,
  diffusers,
};

export async function writeTrainerConfig({ settings, samples, folder, out }: Writing): Promise<void> {
  if (!settings.trainer) return;
  const trained = new Set(samples.flatMap(({ split, label }) => (split === 'train' ? label : [])));
  const subsets = [...trained]
    .sort((a, b) => a.index - b.index)
    .map((label) => ({ ...label, path: join(folder, repeatsFolder(label, 'train', settings)) }));
  const files = trainers[settings.trainer].files({ folder, resolution: resolutionOf(settings), subsets });
  for (const [file, text] of Object.entries(files)) await out.write(file, text);
}

/** The trainer's command, or without a trainer the lines that load the format. */
export function usageOf(format: Format, usage: Usage): string {
  const { trainer } = usage.settings;
  return trainer ? trainers[trainer].command(usage) : format.usage(usage);
}
