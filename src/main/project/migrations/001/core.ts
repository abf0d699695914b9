// AUTOINCREMENT keeps ids from being used again, which undo and stored vectors rely on.
export const core = `
CREATE TABLE settings (
  name TEXT PRIMARY KEY,
  value TEXT NOT NULL -- JSON
) STRICT;

CREATE TABLE labels (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE
) STRICT;
CREATE INDEX labels_by_name ON labels (name COLLATE NOCASE);

CREATE TABLE pictures (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  hash TEXT NOT NULL UNIQUE, -- SHA-256 of the original
  file TEXT NOT NULL, -- relative to the project, or absolute for a linked original
  source TEXT NOT NULL,
  format TEXT NOT NULL,
  width INTEGER NOT NULL,
  height INTEGER NOT NULL,
  truncated INTEGER NOT NULL DEFAULT 0,
  label_id INTEGER REFERENCES labels,
  page TEXT,
  licence TEXT,
  author TEXT,
  video TEXT,
  sequence TEXT,
  time REAL,
  detected_with TEXT, -- the detector and its settings; NULL when the boxes came with the picture
  dismissed INTEGER NOT NULL DEFAULT 0, -- a person agreed that there is no face
  face_count INTEGER NOT NULL DEFAULT 0 -- kept by triggers
) STRICT;
CREATE INDEX pictures_by_label ON pictures (label_id);
CREATE INDEX pictures_by_source ON pictures (source);
CREATE INDEX pictures_without_faces ON pictures (dismissed) WHERE face_count = 0;

CREATE TABLE faces (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  picture_id INTEGER NOT NULL REFERENCES pictures ON DELETE CASCADE,
  x REAL NOT NULL,
  y REAL NOT NULL,
  width REAL NOT NULL CHECK (width > 0),
  height REAL NOT NULL CHECK (height > 0),
  angle REAL NOT NULL DEFAULT 0,
  landmarks TEXT, -- JSON points
  score REAL,
  origin TEXT NOT NULL CHECK (origin IN ('detector', 'person', 'dataset')),
  label_id INTEGER REFERENCES labels,
  state TEXT NOT NULL CHECK (state IN ('unlabelled', 'suggested', 'confirmed', 'rejected')),
  confidence REAL,
  group_id INTEGER,
  decided INTEGER NOT NULL DEFAULT 0, -- a person touched it, so no detector or model may
  CHECK (state = 'rejected' OR (state = 'unlabelled') = (label_id IS NULL))
) STRICT;
CREATE INDEX faces_by_picture ON faces (picture_id);
CREATE INDEX faces_by_label ON faces (label_id, state);
CREATE INDEX faces_by_group ON faces (group_id) WHERE group_id IS NOT NULL;
CREATE INDEX faces_by_size ON faces (max(width, height));
CREATE INDEX faces_by_certainty ON faces (coalesce(confidence, score, 2));
CREATE INDEX faces_by_origin ON faces (origin);
CREATE INDEX rejected_faces ON faces (state) WHERE state = 'rejected';

CREATE TRIGGER count_new_face AFTER INSERT ON faces BEGIN
  UPDATE pictures SET face_count = face_count + 1 WHERE id = new.picture_id;
END;
CREATE TRIGGER count_deleted_face AFTER DELETE ON faces BEGIN
  UPDATE pictures SET face_count = face_count - 1 WHERE id = old.picture_id;
END;

-- Boxes that a person deleted or moved away from, so that detecting again does not bring them back.
CREATE TABLE erased_boxes (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  picture_id INTEGER NOT NULL REFERENCES pictures ON DELETE CASCADE,
  x REAL NOT NULL,
  y REAL NOT NULL,
  width REAL NOT NULL,
  height REAL NOT NULL
) STRICT;
CREATE INDEX erased_boxes_by_picture ON erased_boxes (picture_id);

-- No foreign key: a vector outlives its deleted face, so that undo brings both back.
CREATE TABLE embeddings (
  face_id INTEGER NOT NULL,
  model TEXT NOT NULL, -- an embedder's id, or 'imported:NAME' for vectors that cannot be computed again
  vector BLOB NOT NULL, -- float32, little-endian, unit length
  UNIQUE (face_id, model)
) STRICT;

CREATE TRIGGER forget_vectors_of_changed_box AFTER UPDATE OF x, y, width, height, angle ON faces
WHEN (old.x, old.y, old.width, old.height, old.angle) <> (new.x, new.y, new.width, new.height, new.angle) BEGIN
  DELETE FROM embeddings WHERE face_id = new.id AND model NOT LIKE 'imported:%';
END;

CREATE TABLE edits (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  title TEXT NOT NULL,
  undone INTEGER NOT NULL DEFAULT 0,
  changes TEXT NOT NULL -- JSON
) STRICT;

CREATE TABLE import_queue (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  source TEXT NOT NULL UNIQUE,
  item TEXT NOT NULL -- JSON
) STRICT;

CREATE TABLE failures (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  source TEXT NOT NULL UNIQUE,
  reason TEXT NOT NULL
) STRICT;
`;
