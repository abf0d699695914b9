export const exports = '';
