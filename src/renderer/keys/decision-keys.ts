import { useFaceEdits } from '../stores/face-edits.ts';
import type { KeyBinding } from './keys.ts';

/** The same keys decide about faces in the grid, on the map and in the editor. */
export function decisionKeys(ids: () => number[]): KeyBinding[] {
  const edits = useFaceEdits();
  const labelByNumber = ({ key }: KeyboardEvent): unknown => {
    const label = edits.numberedLabels[Number(key) - 1];
    return label && edits.label(ids(), label.name);
  };
  return [
    { keys: ['c'], title: 'Confirm the label', run: () => edits.decide('confirm', ids()) },
    {
      keys: ['x', 'delete', 'backspace'],
      shownAs: 'X',
      title: 'Reject',
      run: () => edits.decide('reject', ids()),
    },
    { keys: ['r'], title: 'Restore a rejected face', run: () => edits.decide('restore', ids()) },
    { keys: ['l'], title: 'Label by name', run: () => edits.askForLabel(ids()) },
    { keys: [...'123456789'], shownAs: '1 – 9', title: 'Label by number', run: labelByNumber },
    { keys: ['u'], title: 'Remove the label', run: () => edits.decide('unlabel', ids()) },
  ];
}
