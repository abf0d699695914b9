export const collectCalls = {};
