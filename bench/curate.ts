// Accuracy of groups, suggestions and the label checks, and a user who labels from nothing. --only human|anime.
import { playUser } from './curate/play-user.ts';
import { dataFiles, flags, withImported } from './curate/scratch.ts';
import { groups, groupShots, lookAlikes, mislabelled, suggestions } from './curate/trials.ts';
import { centreFaces } from './curate/truth.ts';

const common = { groups, suggestions, mislabelled, 'look-alike labels': lookAlikes };
// Search results have no true labels, and their centre face is often someone else. Solo pictures are less often wrong.
const sets = [
  {
    kind: 'human',
    folder: 'lfw-people',
    soloOnly: false,
    trials: { ...common, 'group shots': groupShots, user: playUser },
  },
  { kind: 'anime', folder: 'anime/scraped', soloOnly: false, trials: common },
  { kind: 'anime', folder: 'anime/scraped', soloOnly: true, trials: common },
] as const;

const only = flags.only ?? (flags.quick ? 'human' : undefined);
for (const { kind, folder, soloOnly, trials } of sets.filter(({ kind }) => !only || kind === only)) {
  const files = dataFiles(folder, flags.quick ? { folders: 8, each: 12 } : {});
  console.log(`${folder}, ${soloOnly ? 'pictures with one face' : 'centre faces'}`);
  for (const [title, trial] of Object.entries(trials)) {
    const result = await withImported({ name: kind, kind, files }, (workspace) => {
      const subjects = centreFaces(workspace.project).filter(
        ({ others }) => !soloOnly || others.length === 0,
      );
      return trial(workspace, subjects);
    });
    console.log(`  ${title}: ${result}`);
  }
}
