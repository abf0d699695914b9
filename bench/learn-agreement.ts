// Losses and optimisers against torch, scores against scikit-learn, and the joined model against Python's onnxruntime.
import { dataFiles, withImported } from './curate/scratch.ts';
import { python } from './detect/data.ts';
import { agreeWithOnnxruntime } from './learn/agree-onnxruntime.ts';
import { agreeWithSklearn } from './learn/agree-sklearn.ts';
import { agreeWithTorch } from './learn/agree-torch.ts';
import { confirmCentreFaces, labelledFaces, reducedTo } from './learn/lessons.ts';

if (!python)
  throw new Error('Set FACESET_BENCH_PYTHON to a Python with torch, scikit-learn, onnx and onnxruntime.');
agreeWithTorch();
await withImported(
  { name: 'human', kind: 'human', files: dataFiles('lfw-people', { folders: 15, each: 10 }) },
  async (workspace) => {
    confirmCentreFaces(workspace.project);
    // Small faces, so that no figure is simply 1.
    await agreeWithSklearn(await reducedTo(16, workspace, await labelledFaces(workspace)));
    await agreeWithOnnxruntime(workspace);
  },
);
await withImported(
  { name: 'anime', kind: 'anime', files: dataFiles('anime/scraped', { each: 12 }) },
  async (workspace) => {
    confirmCentreFaces(workspace.project);
    await agreeWithOnnxruntime(workspace);
  },
);
