export const video = `
-- What a crop has to keep clear of. It is worked out when it is first needed.
CREATE TABLE surroundings (
  picture_id INTEGER PRIMARY KEY REFERENCES pictures ON DELETE CASCADE,
  area TEXT NOT NULL, -- JSON: the box that holds the picture itself, without bars or a part that is lost
  text TEXT NOT NULL -- JSON: boxes around subtitles, credits and watermarks
) STRICT;

ALTER TABLE face_measures ADD COLUMN text_share REAL; -- of the usual crop, once it has kept clear of what it can
CREATE INDEX measures ON face_measures (text_share, sharpness, shadows, highlights); -- without the miniatures

CREATE TABLE videos (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  digest TEXT NOT NULL UNIQUE, -- knows the file again, under any name
  source TEXT NOT NULL,
  file TEXT NOT NULL, -- where it was last read
  request TEXT, -- stands for the settings and the label of its last reading, if that was whole
  frame_count INTEGER -- that it gave
) STRICT;

CREATE TABLE video_frames (
  picture_id INTEGER PRIMARY KEY REFERENCES pictures ON DELETE CASCADE,
  video_id INTEGER NOT NULL REFERENCES videos,
  reading TEXT NOT NULL, -- the last one that kept it
  first_seen REAL NOT NULL, -- when its track begins and ends
  last_seen REAL NOT NULL
) STRICT;
CREATE INDEX video_frames_by_video ON video_frames (video_id);
CREATE TRIGGER forget_video_without_frames AFTER DELETE ON video_frames BEGIN
  DELETE FROM videos WHERE id = old.video_id AND NOT EXISTS (SELECT 1 FROM video_frames WHERE video_id = old.video_id);
END;

-- A track's copy of a frame has one row in faces. These are the frame's other faces.
CREATE TABLE frame_faces (
  picture_id INTEGER NOT NULL REFERENCES pictures ON DELETE CASCADE,
  sequence TEXT, -- the track that it belongs to, if that is known
  x REAL NOT NULL,
  y REAL NOT NULL,
  width REAL NOT NULL,
  height REAL NOT NULL
) STRICT;
CREATE INDEX frame_faces_by_picture ON frame_faces (picture_id);
`;
