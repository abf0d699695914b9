export const curate = ``;
