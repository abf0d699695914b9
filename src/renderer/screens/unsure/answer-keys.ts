import { useKeys } from '../../keys/keys.ts';
import { useNavigation } from '../../stores/navigation.ts';
import type { Answering } from './answering.ts';

export function useAnswerKeys(answering: Answering): void {
  const navigation = useNavigation();
  const step = (by: number) => answering.moveTo(answering.cursor + by);

  function stepLine(by: number): void {
    const lines = answering.lines.map((cards) => cards.flatMap(({ faces }) => faces.map(({ id }) => id)));
    const id = answering.current?.id ?? 0;
    const from = lines.findIndex((ids) => ids.includes(id));
    const to = lines[from + by];
    if (to) answering.moveTo(lines.flat().indexOf(to[lines[from]!.indexOf(id)] ?? to.at(-1)!));
  }

  function answer(yes: boolean): void {
    answering.mark(answering.current, yes);
    step(1);
  }

  function answerForLabel(yes: boolean): void {
    const { answers, current } = answering;
    const ofLabel = answers.filter(({ labelId }) => labelId === current?.labelId);
    for (const each of ofLabel) answering.mark(each, yes);
    answering.moveTo(answers.indexOf(ofLabel.at(-1)!) + 1);
  }

  useKeys({
    title: 'Unsure faces',
    enabled: () => answering.answers.length > 0,
    bindings: [
      { keys: ['y'], title: 'Yes, and go to the next', run: () => answer(true) },
      { keys: ['n'], title: 'No, and go to the next', run: () => answer(false) },
      { keys: ['shift+y'], title: 'Yes to all for this label', run: () => answerForLabel(true) },
      { keys: ['shift+n'], title: 'No to all for this label', run: () => answerForLabel(false) },
      { keys: ['space'], title: 'Change the answer', run: () => answering.mark(answering.current) },
      { keys: ['arrowright'], shownAs: 'Arrows', title: 'Move', run: () => step(1) },
      { keys: ['arrowleft'], run: () => step(-1) },
      { keys: ['arrowdown'], run: () => stepLine(1) },
      { keys: ['arrowup'], run: () => stepLine(-1) },
      { keys: ['e'], title: 'See the whole picture', run: () => navigation.editFace(answering.current!.id) },
      { keys: ['enter'], title: 'Send the answers on screen', run: answering.send },
      { keys: ['s'], title: 'Skip this screenful', run: answering.skip },
    ],
  });
}
