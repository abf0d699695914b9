export { eyeOpenness, loadEyeModels, openFrom } from './eye-openness.ts';
