export const learn = ``;
