export const visionCalls = {};
