// Like a face's name, its tags have three sources that are stored apart. project/tags.ts reads them together.
export const tags = `
CREATE TABLE picture_tags (
  id INTEGER PRIMARY KEY, -- keeps the order in which they came
  picture_id INTEGER NOT NULL REFERENCES pictures ON DELETE CASCADE,
  tag TEXT NOT NULL COLLATE NOCASE,
  source TEXT NOT NULL, -- the file or post that brought it
  UNIQUE (picture_id, tag)
) STRICT;
CREATE INDEX picture_tags_by_tag ON picture_tags (tag);

-- A model has looked at a face.
CREATE TABLE descriptions (
  face_id INTEGER NOT NULL REFERENCES faces ON DELETE CASCADE,
  model TEXT NOT NULL,
  vector BLOB, -- a signed byte for each dimension; a tagger gives none
  UNIQUE (face_id, model)
) STRICT;

CREATE TABLE seen_tags (
  face_id INTEGER NOT NULL,
  model TEXT NOT NULL,
  tag TEXT NOT NULL COLLATE NOCASE,
  PRIMARY KEY (face_id, model, tag),
  FOREIGN KEY (face_id, model) REFERENCES descriptions (face_id, model) ON DELETE CASCADE
) STRICT, WITHOUT ROWID;
CREATE INDEX seen_tags_by_tag ON seen_tags (tag);

CREATE TRIGGER forget_descriptions_of_changed_box AFTER UPDATE OF x, y, width, height, angle ON faces
WHEN (old.x, old.y, old.width, old.height, old.angle) <> (new.x, new.y, new.width, new.height, new.angle) BEGIN
  DELETE FROM descriptions WHERE face_id = new.id;
END;

CREATE TABLE tag_decisions (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  face_id INTEGER NOT NULL REFERENCES faces ON DELETE CASCADE,
  tag TEXT NOT NULL COLLATE NOCASE,
  present INTEGER NOT NULL,
  UNIQUE (face_id, tag)
) STRICT;
`;
