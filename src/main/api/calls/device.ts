import { z } from 'zod';
import { deviceIds } from '../../../shared/device.ts';
import { engineCall, projectCall } from '../call.ts';
import { chooseDevice, deviceStatus } from '../device.ts';
import { nothing } from '../schemas.ts';

export const deviceCalls = {
  'device.status': engineCall(nothing, deviceStatus),
  'device.choose': projectCall(z.object({ device: z.enum(deviceIds) }), ({ jobs }, { device }) =>
    jobs.start({ kind: 'device', title: 'Checking the device' }, (control) => chooseDevice(device, control)),
  ),
};
