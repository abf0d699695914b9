export const identifyCalls = {};
