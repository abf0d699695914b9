// A folder may bear the name of a label that an earlier import gave to someone else.
import type { Finding } from '../../shared/adding.ts';
import { evenSample } from '../base/lists.ts';
import { rowOf } from '../base/matrix.ts';
import { readEmbeddings } from '../project/embeddings.ts';
import type { Project } from '../project/project.ts';
import { vectorScale } from '../vision/models/registry.ts';
import { areTwoPeople, type Faces } from './plan/likeness.ts';
import { folderOf } from './sources.ts';

interface Example {
  id: number;
  source: string;
  isNew: number;
}

const [facesEach, mostLabels, mostNamed] = [8, 500, 5];

/** The labels stay joined, since more pictures of someone are far commoner than a namesake. */
export function earlierNamesakes(project: Project, number: number): Finding[] {
  const { db, settings } = project;
  if (settings.detector === null) return [];
  const vectorsOf = (examples: Example[]): Faces => {
    const ids = evenSample(examples, facesEach).map(({ id }) => id);
    const vectors = readEmbeddings(project, settings.embedder, ids);
    return vectors.ids.map((_, row) => rowOf(vectors, row));
  };
  const labels = db.rows<{ id: number; name: string }>(
    `SELECT labels.id, name FROM picture_sources JOIN pictures ON pictures.id = picture_id JOIN labels ON labels.id = label_id
     WHERE added_in = ? AND instr(pictures.source, name) GROUP BY labels.id LIMIT ?`,
    ...[number, mostLabels],
  );
  const findings = labels.values().flatMap(({ id, name }) => {
    const examples = db.rows<Example>(
      `SELECT faces.id, source,
         EXISTS (SELECT 1 FROM picture_sources WHERE picture_id = pictures.id AND added_in = ?) AS isNew
       FROM faces JOIN pictures ON pictures.id = picture_id WHERE faces.label_id = ? AND state <> 'rejected'`,
      ...[number, id],
    );
    const { now = [], before = [] } = Object.groupBy(examples, ({ isNew }) => (isNew ? 'now' : 'before'));
    const [here, there] = [now, before].map(([first]) => first && folderOf(first.source));
    const { matchSimilarity } = vectorScale(settings.embedder);
    if (!there || here === there || !areTwoPeople(vectorsOf(now), vectorsOf(before), matchSimilarity))
      return [];
    return [
      {
        says: `${name} in ${here} has joined the ${name} from ${there}, although the faces differ.`,
        otherwise: [{ title: 'give this one a label of its own', options: { apart: [name] } }],
      },
    ];
  });
  return findings.take(mostNamed).toArray();
}
