export const imports = `
-- The name that only its path suggests. It stays here while the faces keep it out of "labels".
ALTER TABLE picture_sources ADD COLUMN guess TEXT;
`;
