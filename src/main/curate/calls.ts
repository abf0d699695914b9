export const curateCalls = {};
