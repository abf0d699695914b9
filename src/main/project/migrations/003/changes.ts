const log = (kind: string, ids: string): string =>
  `DELETE FROM face_changes WHERE kind = '${kind}' AND face_id IN (${ids});
   INSERT INTO face_changes (kind, face_id) SELECT '${kind}', * FROM (${ids});`;

export const changes = `
-- The last time that each face's vector or picture changed, and what is claimed or decided about it. Whatever is worked
-- out from many faces remembers how far it has read, and so knows what is stale.
CREATE TABLE face_changes (
  number INTEGER PRIMARY KEY AUTOINCREMENT,
  kind TEXT NOT NULL CHECK (kind IN ('vector', 'record')),
  face_id INTEGER NOT NULL
) STRICT;
CREATE INDEX face_changes_by_face ON face_changes (face_id, kind);

CREATE TRIGGER log_new_vector AFTER INSERT ON embeddings BEGIN ${log('vector', 'SELECT new.face_id')} END;
CREATE TRIGGER log_lost_vector AFTER DELETE ON embeddings BEGIN ${log('vector', 'SELECT old.face_id')} END;
CREATE TRIGGER log_lost_face AFTER DELETE ON faces BEGIN ${log('vector', 'SELECT old.id')} END;
CREATE TRIGGER log_returned_face AFTER INSERT ON faces WHEN EXISTS (SELECT 1 FROM embeddings WHERE face_id = new.id)
BEGIN ${log('vector', 'SELECT new.id')} END;
CREATE TRIGGER log_record AFTER UPDATE OF claim_id, claimed_by, named, name_id, refused, keep ON faces
BEGIN ${log('record', 'SELECT new.id')} END;
CREATE TRIGGER log_picture AFTER UPDATE OF label_id, video, sequence, time ON pictures
WHEN (old.label_id, old.video, old.sequence, old.time) IS NOT (new.label_id, new.video, new.sequence, new.time)
BEGIN ${log('vector', 'SELECT id FROM faces WHERE picture_id = new.id')} END;

INSERT INTO face_changes (kind, face_id)
SELECT 'vector', faces.id FROM pictures JOIN faces ON picture_id = pictures.id WHERE pictures.label_id IN unsettled_labels;
DROP TRIGGER unsettle_label_of_picture;
DROP TABLE unsettled_labels;
`;
