import { splitTags, type VocabularyTag } from '../../shared/tags.ts';
import { UserError } from '../base/errors.ts';
import type { Project } from '../project/project.ts';
import { writeSetting } from '../project/settings.ts';
import { ownTags } from '../project/tags.ts';

const without = (project: Project, tag: string) =>
  ownTags(project).filter((own) => own.tag.toLowerCase() !== tag.toLowerCase());

/** Adds a tag to the project's vocabulary, or replaces the one of that name. `describeFaces` then looks for it. */
export function addOwnTag(project: Project, entry: Partial<VocabularyTag> & { tag: string }): VocabularyTag {
  const [tag, another] = splitTags(entry.tag);
  if (!tag || another) throw new UserError('A tag is one word or phrase, without commas.');
  const own = { ...entry, tag, topic: entry.topic ?? tag, phrase: entry.phrase ?? tag };
  project.edit(`Look for ${tag}`, () =>
    writeSetting(project.db, 'vocabulary', [...without(project, tag), own]),
  );
  return own;
}

export function removeOwnTag(project: Project, tag: string): void {
  const others = without(project, tag);
  if (others.length === ownTags(project).length) throw new UserError(`You have added no tag "${tag}".`);
  project.edit(`Stop looking for ${tag}`, () => writeSetting(project.db, 'vocabulary', others));
}
