export const map = ``;
