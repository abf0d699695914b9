// The record of a face: three things that are stored apart, and the resolver that reads them together.

const isRefused = (labelId: string): string => `instr(refused, ',' || ${labelId} || ',')`;

/** SQLite keeps these columns up to date, so no reader and no writer can resolve a face in a way of its own. */
const resolver = `
  -- Who it is does not depend on a model. Naming a group does not vouch for each member.
  settled INTEGER AS (iif(named IS NULL, claimed_by <> 'picture', named <> 'group')) STORED,
  label_id INTEGER AS (CASE
    WHEN named IS NOT NULL THEN name_id
    WHEN NOT settled AND verdict IS 'bystander' THEN NULL
    WHEN NOT settled AND verdict IS NOT 'unsure' AND NOT ${isRefused('judged_label_id')} THEN judged_label_id
    WHEN NOT ${isRefused('claim_id')} THEN claim_id
  END) STORED,
  -- The change of tidy's that stands, if any.
  reason TEXT AS (CASE
    WHEN keep IS 0 OR claimed_by = 'reference' THEN NULL
    WHEN unfit IS NOT NULL AND keep IS NULL AND coalesce(named, '') NOT IN ('face', 'vouched') THEN unfit
    WHEN settled OR named IS NOT NULL OR verdict IN ('kept', 'unsure') THEN NULL
    WHEN verdict <> 'stranger' OR keep IS NULL THEN verdict
  END) STORED,
  state TEXT AS (CASE
    WHEN keep IS 0 OR reason NOT IN ('relabelled', 'labelled', 'bystander') THEN 'rejected'
    WHEN claimed_by = 'reference' THEN 'reference'
    WHEN label_id IS NULL THEN 'unlabelled'
    WHEN iif(named IS NULL, claimed_by = 'annotation', named <> 'restored') THEN 'confirmed'
    ELSE 'suggested'
  END) STORED,
  -- Where the model disagrees with a person, it can only ask.
  unsure INTEGER AS (
    NOT settled AND state <> 'rejected' AND coalesce(label_id, judged_label_id) IS NOT NULL
    AND coalesce(verdict, 'kept') <> 'kept' AND reason IS NULL) STORED,
  confidence REAL AS (iif(label_id = judged_label_id AND coalesce(named, 'restored') = 'restored', chance, NULL)) STORED,
  -- A default export takes it.
  clean INTEGER AS (state IN ('suggested', 'confirmed') AND NOT unsure) VIRTUAL,
  -- A person has had a say about it, so no detector and no corrected annotation may move or remove it.
  decided INTEGER AS (origin = 'person' OR named IS NOT NULL OR keep IS NOT NULL OR refused <> ','
    OR caption IS NOT NULL) VIRTUAL`;

export const recordTable = `
CREATE TABLE new_faces (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  picture_id INTEGER NOT NULL REFERENCES pictures ON DELETE CASCADE,
  x REAL NOT NULL,
  y REAL NOT NULL,
  width REAL NOT NULL CHECK (width > 0),
  height REAL NOT NULL CHECK (height > 0),
  angle REAL NOT NULL DEFAULT 0,
  landmarks TEXT, -- JSON points
  score REAL,
  origin TEXT NOT NULL CHECK (origin IN ('detector', 'person', 'dataset')), -- whose box it is
  group_id INTEGER,

  -- What its source claims.
  claim_id INTEGER REFERENCES labels,
  claimed_by TEXT NOT NULL DEFAULT 'picture' CHECK (claimed_by IN ('picture', 'annotation', 'reference')),
  given_label TEXT, -- as an annotation spelt it, or '' for none, to tell a correction from a renamed label

  -- What a model makes of it. All of this can be worked out again.
  judged_with TEXT, -- the vectors that were judged, or '' while the face waits to be judged again
  verdict TEXT, -- on who it is; NULL until tidy has looked
  judged_label_id INTEGER REFERENCES labels, -- another label than it came with
  chance REAL, -- of the label that it has, or is asked about
  worth REAL, -- about how many faces an answer would settle
  unfit TEXT, -- why it should not be kept, whoever it is

  -- What a person decided.
  named TEXT CHECK (named IN ('group', 'face', 'vouched', 'restored')),
  name_id INTEGER REFERENCES labels,
  refused TEXT NOT NULL DEFAULT ',', -- the ids of labels that it is not, as in ',3,7,'
  keep INTEGER,
  caption TEXT, -- in place of the one that an export makes
  ${resolver}
) STRICT`;

const whenBoxChanges = `AFTER UPDATE OF x, y, width, height, angle ON faces
WHEN (old.x, old.y, old.width, old.height, old.angle) <> (new.x, new.y, new.width, new.height, new.angle)`;

export const replaceFaces = `
ALTER TABLE pictures ADD COLUMN reference INTEGER NOT NULL DEFAULT 0; -- it says who a name is, and is not exported

DELETE FROM sqlite_sequence WHERE name = 'new_faces';
UPDATE sqlite_sequence SET name = 'new_faces' WHERE name = 'faces';
DROP TRIGGER unsettle_label_of_new_vector;
DROP TABLE faces;
ALTER TABLE new_faces RENAME TO faces;

CREATE INDEX faces_by_picture ON faces (picture_id);
CREATE INDEX faces_by_label ON faces (label_id, state, unsure);
CREATE INDEX faces_by_claim ON faces (claim_id) WHERE claim_id IS NOT NULL;
CREATE INDEX faces_by_judged_label ON faces (judged_label_id) WHERE judged_label_id IS NOT NULL;
CREATE INDEX faces_by_name ON faces (name_id) WHERE name_id IS NOT NULL;
CREATE INDEX faces_by_judge ON faces (judged_with) WHERE NOT settled AND keep IS NOT 0;
CREATE INDEX faces_by_reason ON faces (reason, claim_id) WHERE reason IS NOT NULL;
CREATE INDEX faces_by_group ON faces (group_id) WHERE group_id IS NOT NULL;
CREATE INDEX faces_by_size ON faces (max(width, height));
CREATE INDEX faces_by_certainty ON faces (coalesce(chance, score, 2));
CREATE INDEX faces_by_origin ON faces (origin);
CREATE INDEX rejected_faces ON faces (state) WHERE state = 'rejected';
CREATE INDEX unsure_faces ON faces (worth) WHERE unsure;

CREATE TRIGGER count_new_face AFTER INSERT ON faces BEGIN
  UPDATE pictures SET face_count = face_count + 1 WHERE id = new.picture_id;
END;
CREATE TRIGGER count_deleted_face AFTER DELETE ON faces BEGIN
  UPDATE pictures SET face_count = face_count - 1 WHERE id = old.picture_id;
END;
CREATE TRIGGER forget_what_a_changed_box_showed ${whenBoxChanges} BEGIN
  DELETE FROM embeddings WHERE face_id = new.id AND model NOT LIKE 'imported:%';
  DELETE FROM face_measures WHERE face_id = new.id;
  DELETE FROM map_points WHERE face_id = new.id;
END;

-- Pictures up to this one have been tidied, so a face that turns up in one later is judged before it is exported.
INSERT INTO settings SELECT 'tidied', picture_id FROM faces WHERE verdict IS NOT NULL ORDER BY picture_id DESC LIMIT 1;
`;
