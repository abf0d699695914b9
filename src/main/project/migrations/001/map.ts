export const map = `
CREATE TABLE map_layouts (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  space TEXT NOT NULL, -- the key of the vectors that it was made from
  dimensions INTEGER NOT NULL,
  perplexity REAL NOT NULL,
  seed INTEGER NOT NULL,
  UNIQUE (space, dimensions)
) STRICT;

CREATE TABLE map_points (
  face_id INTEGER NOT NULL REFERENCES faces ON DELETE CASCADE,
  layout_id INTEGER NOT NULL REFERENCES map_layouts ON DELETE CASCADE,
  x REAL NOT NULL,
  y REAL NOT NULL,
  z REAL NOT NULL,
  PRIMARY KEY (face_id, layout_id)
) STRICT, WITHOUT ROWID;

CREATE TRIGGER unplace_changed_box AFTER UPDATE OF x, y, width, height, angle ON faces
WHEN (old.x, old.y, old.width, old.height, old.angle) <> (new.x, new.y, new.width, new.height, new.angle) BEGIN
  DELETE FROM map_points WHERE face_id = new.id;
END;
`;
