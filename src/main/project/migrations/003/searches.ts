// A wanted name is a label. A search keeps only its goal, and reads what it still lacks from the project.

const hitsOf = 'FROM search_hits WHERE search_id = former.id';
const isImported = 'url IN (SELECT source FROM pictures WHERE source = url)';
const gained = `(SELECT count(*) ${hitsOf} AND (state = 'usable' OR (state = 'queued' AND ${isImported})
  OR (search ->> 'goal' = 'pictures' AND state IN ('added', 'copy', 'faceless'))))`;
const hitsLeft = `(SELECT json_group_array(json_object('url', url, 'page', page, 'licence', licence, 'author', author) ORDER BY rank, id)
  ${hitsOf} AND (state IN ('waiting', 'unreachable', 'postponed') OR (state = 'queued' AND NOT ${isImported})))`;

export const searches = `
ALTER TABLE labels ADD COLUMN wording TEXT; -- JSON: how to search for it. NULL unless someone has asked for the name

ALTER TABLE searches RENAME TO former;
CREATE TABLE searches ( -- those that have not ended
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  label_id INTEGER REFERENCES labels ON DELETE CASCADE,
  search TEXT NOT NULL -- JSON
) STRICT;
CREATE INDEX searches_by_label ON searches (label_id);

INSERT OR IGNORE INTO labels (name) SELECT search ->> 'label' FROM former WHERE search ->> 'label' IS NOT NULL;
INSERT INTO searches (label_id, search)
SELECT (SELECT id FROM labels WHERE name = search ->> 'label'), json_object(
  'sources', json((SELECT json_group_array(value ->> 'source') FROM json_each(search, '$.feeds')
    WHERE value ->> 'source' <> 'google')),
  'goal', search ->> 'goal',
  'wanted', search ->> 'wanted' - ${gained},
  'maxTries', search ->> 'maxTries',
  'hits', json(${hitsLeft}),
  'isList', json(iif(json_array_length(search, '$.feeds') = 0, 'true', 'false')),
  'wording', json_patch('{}', json_object(
    'query', nullif(search ->> '$.query.name', search ->> 'label'),
    'extraWords', nullif(trim(substr(search ->> '$.query.words', length(search ->> '$.query.name') + 1)), ''),
    'series', json(iif(search ->> '$.query.series' <> '', json_array(search ->> '$.query.series'), NULL)))))
FROM former ORDER BY id;
UPDATE labels SET wording = search -> 'wording' FROM searches WHERE label_id = labels.id AND NOT search ->> 'isList';
DROP TABLE search_hits;
DROP TABLE former;
`;
