import type { DesktopBridge } from '../../shared/desktop.ts';

/** Undefined in a browser. */
export const desktop = (window as { desktop?: DesktopBridge }).desktop;
