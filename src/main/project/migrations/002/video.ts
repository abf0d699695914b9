export const video = '';
