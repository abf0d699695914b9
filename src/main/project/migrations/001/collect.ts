// A search and its hits are deleted when it ends; what stays is each picture's provenance.
export const collect = `
CREATE TABLE searches (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  search TEXT NOT NULL, -- JSON: the name, the goal, and how far each source has been read
  paused INTEGER NOT NULL DEFAULT 0 -- no job has it, so it is offered for resuming
) STRICT;

CREATE TABLE search_hits (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  search_id INTEGER NOT NULL REFERENCES searches ON DELETE CASCADE,
  source TEXT, -- NULL in a list of URLs
  rank INTEGER NOT NULL, -- among its source's hits
  url TEXT NOT NULL,
  page TEXT,
  licence TEXT,
  author TEXT,
  state TEXT NOT NULL DEFAULT 'waiting',
  reason TEXT,
  UNIQUE (search_id, url)
) STRICT;
CREATE INDEX search_hits_by_state ON search_hits (search_id, state, rank);
`;
