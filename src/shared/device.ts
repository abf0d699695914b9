export const deviceIds = ['cpu', 'directml', 'coreml', 'webgpu'] as const;
export type DeviceId = (typeof deviceIds)[number];

export const deviceTitles: Record<DeviceId, string> = {
  cpu: 'Processor',
  directml: 'DirectML',
  coreml: 'Core ML',
  webgpu: 'WebGPU',
};

/** What checking one model on a device found. */
export interface DeviceVerdict {
  usesDevice: boolean;
  reason: string;
}

export interface DeviceStatus {
  available: { id: DeviceId; title: string }[];
  chosen: DeviceId;
  /** The processor, unless at least one model passed its check. */
  inUse: DeviceId;
  models: ({ id: string } & DeviceVerdict)[];
  says: string;
}
