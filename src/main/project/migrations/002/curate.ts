export const curate = '';
