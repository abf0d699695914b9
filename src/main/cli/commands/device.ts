import { Argument, type Command } from 'commander';
import { deviceIds, type DeviceId } from '../../../shared/device.ts';
import { print, table } from '../output.ts';
import { withPool } from '../run.ts';

async function device(name: DeviceId | undefined, _: unknown, command: Command): Promise<void> {
  const { chooseDevice, deviceStatus } = await import('../../api/device.ts');
  const status = name ? await withPool((_pool, control) => chooseDevice(name, control)) : deviceStatus();
  const rows = status.models.map(({ id, usesDevice, reason }) => [
    id,
    usesDevice ? status.chosen : 'cpu',
    reason,
  ]);
  const choices = `Choose from: ${status.available.map(({ id }) => id).join(', ')}`;
  await print(command, status, `${status.says}\n${rows.length > 0 ? table(rows) : choices}`);
}

export function deviceCommands(program: Command): void {
  program
    .command('device')
    .description('show where models run, or check a graphics device and use it if it is right and faster')
    .addArgument(new Argument('[name]').choices(deviceIds))
    .action(device);
}
