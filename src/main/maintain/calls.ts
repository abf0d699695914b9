export const maintainCalls = {};
