export const learnCalls = {};
