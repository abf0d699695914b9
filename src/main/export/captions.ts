// A caption is the trigger word and then what varies. What is always true is left out, so that the trigger learns it.
import type { ExportSettings } from '../../shared/export.ts';
import { rotatePoint } from '../../shared/geometry.ts';
import type { FaceTag } from '../../shared/tags.ts';
import { oneLine } from '../base/escape.ts';
import { editedCaptionsOf } from '../project/faces/captions.ts';
import type { Project } from '../project/project.ts';
import { tagsOf } from '../project/tags.ts';
import { cropOf, type FaceInScene } from './plan/crop.ts';
import type { Sample } from './plan/plan.ts';
import { listed } from './plan/words.ts';

export interface Caption {
  text: string;
  isEdited: boolean;
}

/** A picture's or a model's word for the framing is not true of a crop. */
const framingTag = /^(close-?up|portrait|headshot|(upper|lower|full) body|(cowboy|(very )?wide) shot)$/i;
const nearlyAll = 0.9;
/** In fewer faces, what their own captions share may well be chance. */
const fewestToPrune = 5;

/** The trainer reads one line, and stops at an empty one. */
export function captionFrom(pattern: string, label: string, tags: string[] = []): string {
  const used = tags.length > 0 ? pattern : pattern.replace(/,?\s*\{tags\}/g, '').replace(/^,\s*/, '');
  return (
    oneLine(
      used.replace(/\{(label|tags)\}/g, (_, part) => (part === 'label' ? label : tags.join(', '))),
    ).trim() || label
  );
}

/** By how much the crop shows under the chin, in faces. */
function framingWord(face: FaceInScene, settings: ExportSettings): string {
  const { centre, height, angle } = cropOf(face, settings).region;
  const { x, y, width, height: faceHeight } = face.box;
  const chin = rotatePoint({ x: x + width / 2, y: y + faceHeight / 2 }, centre, -angle).y + faceHeight / 2;
  const under = (centre.y + height / 2 - chin) / Math.max(width, faceHeight);
  return under < 1 ? 'portrait' : under < 4 ? 'upper body' : 'wide shot';
}

function tagsOfCrop(face: FaceInScene, tags: FaceTag[], label: string, settings: ExportSettings): FaceTag[] {
  const showsAll = settings.framing === 'picture' || face.box.width === face.scene.area.width;
  // The trigger, and whatever else the pattern says, is there already.
  const said = new Set(
    captionFrom(settings.caption, label)
      .toLowerCase()
      .split(/\s*,\s*/),
  );
  const framing: FaceTag[] =
    settings.framing === 'mixed' ? [{ tag: framingWord(face, settings), from: 'model' }] : [];
  return [...tags.filter(({ tag }) => showsAll || !framingTag.test(tag)), ...framing].filter(({ tag }) => {
    const key = tag.toLowerCase();
    return !said.has(key) && said.add(key);
  });
}

/** The caption of each face, by its id, and a sentence for each label that lost some of its pictures' own tags. */
export function captionsOf(
  project: Project,
  samples: Sample[],
  settings: ExportSettings,
): { captions: Map<number, Caption>; remarks: string[] } {
  const [captions, remarks] = [new Map<number, Caption>(), [] as string[]];
  const originals = samples.filter(({ copy }) => copy === 0);
  for (const [label, members] of Map.groupBy(originals, (sample) => sample.label.name)) {
    const ids = members.map(({ face }) => face.id);
    const known = tagsOf(project, settings.caption.includes('{tags}') ? ids : []);
    const tags = members.map(({ face }) => tagsOfCrop(face, known.get(face.id) ?? [], label, settings));
    const holders = Map.groupBy(tags.flat(), ({ tag }) => tag.toLowerCase());
    const varies = ({ tag, from }: FaceTag) =>
      holders.get(tag.toLowerCase())!.length < nearlyAll * ids.length ||
      (from === 'picture' && ids.length < fewestToPrune);
    const edited = editedCaptionsOf(project, ids);
    ids.forEach((id, at) => {
      const made = captionFrom(
        settings.caption,
        label,
        tags[at]!.filter(varies).map(({ tag }) => tag),
      );
      captions.set(id, {
        text: edited.get(id)?.replaceAll('{label}', () => label) ?? made,
        isEdited: edited.has(id),
      });
    });
    const lost = new Set(
      tags.flat().flatMap((tag) => (tag.from === 'picture' && !varies(tag) ? tag.tag : [])),
    );
    if (lost.size > 0)
      remarks.push(
        `Left out of the captions of ${label}, since nearly all its faces share them: ${listed([...lost])}.`,
      );
  }
  return { captions, remarks };
}
