export const intake = `
ALTER TABLE pictures ADD COLUMN given_split TEXT CHECK (given_split IN ('train', 'val', 'test')); -- as its dataset came

-- Every file that brought a picture, and who it said was in it. Adding the file again is compared with this.
CREATE TABLE picture_sources (
  picture_id INTEGER NOT NULL REFERENCES pictures ON DELETE CASCADE,
  source TEXT NOT NULL,
  labels TEXT NOT NULL, -- JSON names, as they were given
  added_in INTEGER, -- the number of the first import that listed it
  seen_in INTEGER, -- and of the last
  unplaced INTEGER NOT NULL DEFAULT 0, -- it names someone beside the picture's label, who has yet to get a face
  PRIMARY KEY (picture_id, source)
) STRICT, WITHOUT ROWID;

-- The label that an annotation gave, or '' for none. It is NULL once a person has decided anything about the face.
ALTER TABLE faces ADD COLUMN given_label TEXT;
CREATE TRIGGER take_over_given_face AFTER UPDATE OF decided ON faces WHEN old.given_label IS NOT NULL BEGIN
  UPDATE faces SET given_label = NULL WHERE id = new.id;
END;
`;
