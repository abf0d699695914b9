/** What the app prints once it has started, so that the command that launched it can tell a failed start. */
export const startSignals = {
  opened: 'Faceset is open.',
  handedOver: 'Faceset is already open, and was brought to the front.',
} as const;

/** Starting the app with this asks the one that is running to close. */
export const quitSwitch = '--quit';
