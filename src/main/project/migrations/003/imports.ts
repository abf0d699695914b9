export const imports = `
CREATE TABLE imports (
  number INTEGER PRIMARY KEY AUTOINCREMENT,
  sources TEXT NOT NULL, -- JSON: the files and folders that were given
  options TEXT, -- JSON, for reading them again
  started TEXT,
  state TEXT NOT NULL CHECK (state IN ('unfinished', 'finished', 'cancelled', 'failed')),
  account TEXT -- JSON: how they were read
) STRICT;

-- Format 2 numbered its imports, and kept the sources of an unfinished one alone.
INSERT INTO imports (number, sources, state)
SELECT value ->> 'number', value -> 'roots', iif(value -> 'roots' = '[]', 'finished', 'unfinished')
FROM settings WHERE name = 'lastImport';
INSERT OR IGNORE INTO imports (number, sources, state)
SELECT DISTINCT added_in, '[]', 'finished' FROM picture_sources WHERE added_in IS NOT NULL;
DELETE FROM settings WHERE name = 'lastImport';

ALTER TABLE failures ADD COLUMN added_in INTEGER;
CREATE INDEX sources_by_import ON picture_sources (added_in);

-- The name that only its path suggests. It stays here while the faces keep it out of "labels".
ALTER TABLE picture_sources ADD COLUMN guess TEXT;
`;
