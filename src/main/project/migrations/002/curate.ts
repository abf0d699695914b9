export const curate = `
-- What tidy made of a face. They are columns of faces so that undo covers them, and count only until a person decides.
ALTER TABLE faces ADD COLUMN verdict TEXT; -- NULL until tidy has looked at it
ALTER TABLE faces ADD COLUMN former_label_id INTEGER; -- before tidy first looked
ALTER TABLE faces ADD COLUMN asked_label_id INTEGER; -- the label that an unsure face may have
ALTER TABLE faces ADD COLUMN asked_chance REAL; -- that the answer is yes
ALTER TABLE faces ADD COLUMN asked_worth REAL; -- about how many faces the answer would settle
CREATE INDEX faces_by_verdict ON faces (verdict, label_id, state) WHERE NOT decided;

ALTER TABLE face_measures ADD COLUMN miniature BLOB; -- the face in grey

-- Every pair of faces that has been overlaid, alike or not, so that none is overlaid twice.
CREATE TABLE face_pairs (
  first_id INTEGER NOT NULL REFERENCES face_measures ON DELETE CASCADE,
  second_id INTEGER NOT NULL REFERENCES face_measures ON DELETE CASCADE,
  likeness REAL NOT NULL,
  PRIMARY KEY (first_id, second_id),
  CHECK (first_id < second_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX face_pairs_by_second ON face_pairs (second_id);
`;
