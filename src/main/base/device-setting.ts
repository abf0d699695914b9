// Which device this computer's models run on. Every worker reads it, and any may give the device up.
import { readFileSync, statSync } from 'node:fs';
import { deviceIds, deviceTitles, type DeviceId, type DeviceVerdict } from '../../shared/device.ts';
import { writeWhole } from './files.ts';
import { userPath } from './locations.ts';

export interface DeviceSetting {
  device: DeviceId;
  /** By `modelKey`. */
  verdicts: Record<string, DeviceVerdict>;
}

const settingFile = (): string => userPath('device.json');

/** A model whose file has changed has not been checked. */
export function modelKey(file: string): string {
  const { size, mtimeMs } = statSync(file, { throwIfNoEntry: false }) ?? {};
  return `${file} ${size} ${mtimeMs}`;
}

export function readDeviceSetting(): DeviceSetting {
  try {
    const { device, verdicts } = JSON.parse(readFileSync(settingFile(), 'utf8')) as DeviceSetting;
    if (deviceIds.includes(device) && Object.values(verdicts).every(({ reason }) => reason))
      return { device, verdicts };
  } catch {
    // Nobody has chosen one.
  }
  return { device: 'cpu', verdicts: {} };
}

export function writeDeviceSetting(setting: DeviceSetting): void {
  writeWhole(settingFile(), JSON.stringify(setting, null, 2));
}

/** Returns every model to the processor, until the device is chosen again. */
export function giveUpDevice(reason: string): void {
  const setting = readDeviceSetting();
  const passed = Object.values(setting.verdicts).filter(({ usesDevice }) => usesDevice);
  if (passed.length === 0) return;
  for (const verdict of passed) Object.assign(verdict, { usesDevice: false, reason });
  console.error(`${deviceTitles[setting.device]} was given up for the processor: ${reason}.`);
  try {
    writeDeviceSetting(setting);
  } catch {
    // Each worker then finds out for itself.
  }
}
