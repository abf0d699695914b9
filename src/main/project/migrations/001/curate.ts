export const curate = `
-- A person's answers to a model. They are columns of these tables so that undo covers them.
ALTER TABLE faces ADD COLUMN refused_label_id INTEGER; -- not to be suggested again
ALTER TABLE faces ADD COLUMN vouched_label_id INTEGER; -- right, however unlikely it looks
ALTER TABLE labels ADD COLUMN distinct_from TEXT NOT NULL DEFAULT '[]'; -- JSON ids of look-alikes that are someone else

CREATE TABLE face_measures (
  face_id INTEGER PRIMARY KEY REFERENCES faces ON DELETE CASCADE,
  sharpness REAL NOT NULL,
  shadows REAL NOT NULL,
  highlights REAL NOT NULL,
  eye_openness REAL -- measured only when asked for
) STRICT;

CREATE TRIGGER forget_measures_of_changed_box AFTER UPDATE OF x, y, width, height, angle ON faces
WHEN (old.x, old.y, old.width, old.height, old.angle) <> (new.x, new.y, new.width, new.height, new.angle) BEGIN
  DELETE FROM face_measures WHERE face_id = new.id;
END;

CREATE TABLE fingerprints (
  picture_id INTEGER PRIMARY KEY REFERENCES pictures ON DELETE CASCADE,
  compared INTEGER NOT NULL DEFAULT 0, -- its duplicates have been looked for
  file_size INTEGER NOT NULL,
  outline BLOB NOT NULL, -- float32, unit length
  miniature BLOB NOT NULL
) STRICT;
CREATE INDEX fingerprints_to_compare ON fingerprints (picture_id) WHERE NOT compared;

CREATE TABLE duplicate_pairs (
  first_id INTEGER NOT NULL REFERENCES pictures ON DELETE CASCADE,
  second_id INTEGER NOT NULL REFERENCES pictures ON DELETE CASCADE,
  likeness REAL NOT NULL,
  PRIMARY KEY (first_id, second_id),
  CHECK (first_id < second_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX duplicate_pairs_by_second ON duplicate_pairs (second_id);

-- Labels that have gained pictures or vectors since their group shots were last looked at.
CREATE TABLE unsettled_labels (
  label_id INTEGER PRIMARY KEY REFERENCES labels ON DELETE CASCADE
) STRICT;

CREATE TRIGGER unsettle_label_of_new_vector AFTER INSERT ON embeddings BEGIN
  INSERT INTO unsettled_labels
  SELECT pictures.label_id FROM faces JOIN pictures ON pictures.id = picture_id
  WHERE faces.id = new.face_id AND pictures.label_id IS NOT NULL
  ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER unsettle_label_of_picture AFTER UPDATE OF label_id ON pictures
WHEN old.label_id IS NULL AND new.label_id IS NOT NULL BEGIN
  INSERT INTO unsettled_labels VALUES (new.label_id) ON CONFLICT DO NOTHING;
END;
`;
