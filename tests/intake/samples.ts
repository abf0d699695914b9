// One dataset in three formats: a.png, 240 x 180, has Zoë and 007; b.png has no face.

export const coco = JSON.stringify({
  images: [
    { id: 1, file_name: 'a.png', width: 240, height: 180 },
    { id: 2, file_name: 'b.png', width: 240, height: 180 },
  ],
  annotations: [
    { image_id: 1, category_id: 7, bbox: [24, 18, 48, 90] },
    { image_id: 1, category_id: 9, bbox: [120, 90, 200, 45] },
    { image_id: 1, category_id: 9, bbox: [0, 0, 100, 100], iscrowd: 1 },
  ],
  categories: [
    { id: 7, name: 'Zoë' },
    { id: 9, name: '007' },
  ],
});

const vocObject = (name: string, [xmin, ymin, xmax, ymax]: number[]) =>
  `<object><name>${name}</name><bndbox><xmin>${xmin}</xmin><ymin>${ymin}</ymin><xmax>${xmax}</xmax><ymax>${ymax}</ymax></bndbox></object>`;

export const voc = `<annotation><filename>renamed.png</filename><size><width>240</width><height>180</height></size>
${vocObject('Zo&#235;', [25, 19, 72, 108])}${vocObject('007', [121, 91, 240, 135])}</annotation>`;

export const yolo = '0 0.2 0.35 0.2 0.5\r\n1 0.5 0.5 1 0.5 1 0.75 0.5 0.75\r\n';
export const yoloSettings = 'train: images/train\nnames: [Zoë, 007]\n';

export const table = 'file,label\na.png,Zoë\nb.png,"Lee, Ann"\n';
