export const intake = '';
