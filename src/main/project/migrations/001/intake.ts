export const intake = `
-- What an import has yet to do, other than the pictures in import_queue.
CREATE TABLE import_steps (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  kind TEXT NOT NULL,
  step TEXT NOT NULL UNIQUE -- JSON
) STRICT;

CREATE TABLE keypoints (
  picture_id INTEGER PRIMARY KEY REFERENCES pictures ON DELETE CASCADE,
  points TEXT NOT NULL -- JSON: x, y and name, in upright original pixels
) STRICT;
`;
