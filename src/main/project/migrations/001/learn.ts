export const learn = `
-- The projection in use and the one trained last. Both are made from faces, so forgetTraining deletes them.
CREATE TABLE projections (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  source TEXT NOT NULL, -- the model whose vectors it takes
  in_use INTEGER NOT NULL DEFAULT 0,
  fingerprint TEXT NOT NULL, -- of the faces, labels and split
  report TEXT NOT NULL, -- JSON
  seen TEXT NOT NULL, -- JSON ids of the faces that it was trained or tuned on
  centre BLOB NOT NULL, -- float32
  weights BLOB NOT NULL -- float32, a row for each dimension that it gives
) STRICT;

-- The last training run, as of its last whole epoch.
CREATE TABLE checkpoints (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  fingerprint TEXT NOT NULL,
  settings TEXT NOT NULL, -- JSON
  epoch INTEGER NOT NULL DEFAULT 0,
  state BLOB
) STRICT;

-- Projected vectors are kept as embeddings named 'taught:ID'.
CREATE TRIGGER forget_projection_of_replaced_vector AFTER INSERT ON embeddings WHEN new.model NOT LIKE 'taught:%' BEGIN
  DELETE FROM embeddings WHERE face_id = new.face_id AND model LIKE 'taught:%';
END;
`;
