export const intake = ``;
