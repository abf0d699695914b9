export const sampleCalls = {};
