import { expect, test } from 'vitest';
import { nextStep } from '../../src/renderer/overview/steps.ts';

function project({
  faces = [] as number[],
  unlabelled = 0,
  faceless = 0,
  untidied = 0,
  unsure = 0,
  references = 0,
  hasVideo = false,
}) {
  const labels = faces.map((suggested, index) => ({
    id: index + 1,
    name: `Label ${index + 1}`,
    suggested,
    confirmed: 0,
    clean: suggested,
    references,
  }));
  const suggested = faces.reduce((sum, count) => sum + count, 0);
  return {
    labels,
    hasVideo,
    counts: { suggested, confirmed: 0, unlabelled, faceless },
    settings: { target: 32 },
    tidy: { untidied, unsure },
  };
}

test.each([
  [{}, 'Collect pictures'],
  [{ faces: [0], faceless: 3 }, 'Draw boxes'],
  [{ unlabelled: 9, untidied: 9 }, 'Name the groups'],
  [{ faces: [5, 40], untidied: 45, unsure: 2 }, 'Tidy 45 faces'],
  [{ faces: [5, 40], unsure: 2 }, 'Answer 2 questions'],
  [{ faces: [5, 40] }, 'Collect more for Label 1'],
  [{ faces: [5, 28, 40] }, 'Collect more for 2 labels'],
  [{ faces: [0], references: 1 }, 'Add episodes'],
  [{ faces: [0], references: 1, unlabelled: 9, untidied: 9 }, 'Find the cast'],
  [{ faces: [0], references: 1, unlabelled: 9, unsure: 2 }, 'Answer 2 questions'],
  [{ faces: [5, 0, 40], hasVideo: true }, 'Look closer for Label 1'],
  [{ faces: [29, 40] }, 'Export the set'],
])('%j leads to "%s"', (state, action) => {
  expect(nextStep(project(state)).action).toBe(action);
});

test('thin labels do not hold up the export once collecting has been tried', () => {
  expect(nextStep(project({ faces: [5, 40] }), () => false).id).toBe('export');
  expect(nextStep(project({ faces: [5, 6] }), (name) => name !== 'Label 1').labels).toEqual(['Label 2']);
});
