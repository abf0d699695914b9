export const collect = '';
