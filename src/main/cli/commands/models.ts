import { Option, type Command } from 'commander';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { projectKinds } from '../../../shared/project.ts';
import { defaultModels, listDescribers, listModels, type ModelInfo } from '../../vision/models/registry.ts';
import type { ModelRequest } from '../../vision/models/request.ts';
import { print, table } from '../output.ts';
import { numberBetween, wholeNumber } from '../parse.ts';
import { withPool } from '../run.ts';

/** One number stands for all three channels. */
function perChannel(text: string): number[] {
  const values = text.split(',').map(numberBetween(-1000, 1000));
  return values.length === 1 ? [...values, ...values, ...values] : values;
}

function withDefaults(model: ModelInfo) {
  return {
    ...model,
    defaultFor: projectKinds.filter((kind) => defaultModels(kind)[model.role] === model.id),
  };
}

async function list(_: unknown, command: Command): Promise<void> {
  const models = [
    ...listModels().map(withDefaults),
    ...listDescribers().map((model) => ({ ...model, defaultFor: [] as string[] })),
  ];
  const rows = models.map(({ id, role, kinds, defaultFor, licence, source }) => [
    id,
    role,
    kinds.map((kind) => (defaultFor.includes(kind) ? `${kind}*` : kind)).join(', '),
    licence,
    source,
  ]);
  await print(
    command,
    models,
    `${table([['ID', 'ROLE', 'FOR', 'LICENCE', 'SOURCE'], ...rows])}\n\n* the default`,
  );
}

async function showCatalogue(_: unknown, command: Command): Promise<void> {
  const entries = (await import('../../vision/models/catalogue.ts')).catalogue();
  const paragraphs = entries.map(({ id, role, bytes, licence, description, url, sha256, addedAs }) =>
    [
      `${id}: ${role}, ${(bytes / 1e6).toFixed(1)} MB, ${licence}${addedAs ? `, added as "${addedAs}"` : ''}`,
      description,
      url,
      `SHA-256 ${sha256}`,
    ].join('\n  '),
  );
  await print(command, entries, [...paragraphs, 'Add one with: faceset models add NAME'].join('\n\n'));
}

async function add(source: string, options: Omit<ModelRequest, 'source'>, command: Command): Promise<void> {
  const { addModel } = await import('../../vision/models/add.ts');
  const { isUrl, modelRequest } = await import('../../vision/models/request.ts');
  const { catalogueRequest, isInCatalogue } = await import('../../vision/models/catalogue.ts');
  const named =
    isInCatalogue(source) && !existsSync(source)
      ? catalogueRequest(source)
      : { source: isUrl(source) ? source : resolve(source) };
  const { data, error } = modelRequest.safeParse({ ...named, ...options });
  if (error) command.error(`error: --${String(error.issues[0]?.path[0])}: ${error.issues[0]?.message}`);
  const model = await withPool((pool, control) => addModel({ ...named, ...data }, pool, control));
  const configure = `configure PROJECT --${model.role} ${model.id}`;
  const uses = {
    detector: configure,
    embedder: configure,
    words: 'find PROJECT WORDS',
    tagger: 'tags PROJECT',
  };
  const use = `Use it with: faceset ${uses[model.role]}`;
  await print(
    command,
    model,
    `Added the ${model.role === 'words' ? 'words model' : model.role} "${model.id}", SHA-256 ${model.sha256}\n${use}`,
  );
}

async function remove(id: string, _: unknown, command: Command): Promise<void> {
  const { removeModel } = await import('../../vision/models/remove.ts');
  await removeModel(id);
  await print(command, { removed: id }, `Removed "${id}"`);
}

export function modelsCommands(program: Command): void {
  const models = program.command('models').description('list, add and remove models');
  models.command('list', { isDefault: true }).description('list the built-in and added models').action(list);
  models.command('catalogue').description('list the models that can be added by name').action(showCatalogue);
  models
    .command('add <file-or-url>')
    .description(
      'add a model from the catalogue by name, or an OpenCV LBP cascade, YuNet, a YOLOv8-style detector or a picture-to-vector ONNX model',
    )
    .option('--id <id>', 'what commands call it (default: from the file name)')
    .option('--title <text>', 'what the app calls it')
    .option('--licence <text>', 'its licence, for the record')
    .option('--sha256 <hex>', 'refuse the file unless it has this checksum')
    .addOption(new Option('--kind <kind>', 'the pictures that it is for').choices(projectKinds))
    .option('--size <px>', 'the side of its input, if the model leaves that open', wholeNumber(8, 2048))
    .optionsGroup('For embedders:')
    .addOption(new Option('--channel-order <order>', '(default: rgb)').choices(['rgb', 'bgr']))
    .option(
      '--mean <a[,b,c]>',
      'subtracted from each channel, such as 127.5 or 0.485,0.456,0.406',
      perChannel,
    )
    .option('--deviation <a[,b,c]>', 'then divided by, such as 128 or 0.229,0.224,0.225', perChannel)
    .addOption(
      new Option('--crop <crop>', 'what it is shown (default: to suit --kind)').choices([
        'square',
        'box',
        'aligned',
      ]),
    )
    .option('--margin <fraction>', 'added around the box on every side', numberBetween(0, 2))
    .option('--lift <fraction>', 'how far the crop moves towards the hair', numberBetween(0, 1))
    .option('--group-distance <cosine>', 'the distance up to which faces are grouped', numberBetween(0, 2))
    .option('--match-similarity <cosine>', 'the similarity from which faces match', numberBetween(-1, 1))
    .action(add);
  models.command('remove <id>').description('remove an added model').action(remove);
}
