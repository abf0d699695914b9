import { losses } from '../../src/main/learn/losses/index.ts';
import { newParameters, optimisers } from '../../src/main/learn/teach/optimisers.ts';
import { optimiserNames, teachSettings } from '../../src/shared/learn.ts';
import { exampleBatch, lossCases, noise } from '../../tests/learn/examples.ts';
import { runPeer } from '../detect/data.ts';

export function largestGap(ours: Iterable<number>, theirs: number[]): string {
  return [...ours]
    .reduce((gap, value, at) => Math.max(gap, Math.abs(value - theirs[at]!)), 0)
    .toExponential(1);
}

export function agreeWithTorch(): void {
  const cases = Object.entries(lossCases).map(([name, choices]) => {
    const settings = teachSettings(choices);
    return { name, settings, batch: exampleBatch(settings) };
  });
  const gradients = Array.from({ length: 10 }, (_, step) => [...noise(step, 8)]);
  const theirs = runPeer<Record<'losses' | 'optimisers', number[][]>>('torch_learning.py', {
    cases: cases.map(({ settings, batch }) => ({
      ...settings,
      ...batch,
      vectors: [...batch.vectors],
      head: [...batch.head],
      recycled: [...(batch.recycled ?? [])],
    })),
    optimisers: optimiserNames,
    gradients,
  });
  console.log('Against torch');
  cases.forEach(({ name, settings, batch }, at) => {
    const { value, vectorGradient, headGradient = [] } = losses[settings.loss].evaluate(batch, settings);
    const gap = largestGap([value, ...vectorGradient, ...headGradient], theirs.losses[at]!);
    console.log(
      `  ${name}: ${value.toFixed(9)} and ${theirs.losses[at]![0]!.toFixed(9)}; value and gradients within ${gap}`,
    );
  });
  optimiserNames.forEach((name, at) => {
    const parameters = newParameters(new Float32Array(8));
    gradients.forEach((gradient, step) =>
      optimisers[name](parameters, Float32Array.from(gradient), 0.1, step + 1),
    );
    console.log(`  ${name}: within ${largestGap(parameters.values, theirs.optimisers[at]!)} after 10 steps`);
  });
}
