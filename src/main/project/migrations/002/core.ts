export const core = `
ALTER TABLE faces ADD COLUMN was_confirmed INTEGER NOT NULL DEFAULT 0; -- before it was rejected
`;
