export const upgradeCalls = {};
