export const collect = ``;
