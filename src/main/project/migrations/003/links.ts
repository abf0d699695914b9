const lookAgain = 'UPDATE fingerprints SET compared = 1 WHERE picture_id = new.picture_id AND compared = 2;';

export const links = `
DROP TABLE duplicate_pairs;
DROP TABLE face_pairs;

-- Pictures that share a split. With faces, the link is about those two, and only then can it reject one.
CREATE TABLE links (
  first_id INTEGER NOT NULL REFERENCES pictures ON DELETE CASCADE,
  second_id INTEGER NOT NULL REFERENCES pictures ON DELETE CASCADE,
  kind TEXT NOT NULL CHECK (kind IN ('copy', 'variant', 'moment')),
  first_face INTEGER REFERENCES faces ON DELETE CASCADE,
  second_face INTEGER REFERENCES faces ON DELETE CASCADE,
  lead INTEGER NOT NULL DEFAULT 0 -- 1 if the first is the better copy, -1 if the second is
) STRICT;
CREATE UNIQUE INDEX links_by_first ON links (first_id, second_id, ifnull(first_face, 0), ifnull(second_face, 0));
CREATE INDEX links_by_second ON links (second_id);
CREATE INDEX links_by_first_face ON links (first_face, second_face);
CREATE INDEX links_by_second_face ON links (second_face);
CREATE INDEX pictures_by_sequence ON pictures (sequence) WHERE sequence IS NOT NULL;

-- "compared" is now 1 once the picture has been compared with the others, and 2 once its faces have.
UPDATE fingerprints SET compared = 0;
DROP INDEX fingerprints_to_compare;
CREATE INDEX fingerprints_to_compare ON fingerprints (compared) WHERE compared < 2;
CREATE INDEX outlines ON fingerprints (picture_id, outline); -- a ninth as much to read as the table

CREATE TRIGGER link_new_face AFTER INSERT ON faces BEGIN ${lookAgain} END;
CREATE TRIGGER link_changed_box AFTER UPDATE OF x, y, width, height ON faces
WHEN (old.x, old.y, old.width, old.height) <> (new.x, new.y, new.width, new.height) BEGIN
  DELETE FROM links WHERE first_face = new.id OR second_face = new.id;
  ${lookAgain}
END;
`;
