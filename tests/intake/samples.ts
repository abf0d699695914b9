// One dataset in every format: a.png, 240 x 180, has Zoë and 007; b.png has no face.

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

const labelMe = JSON.stringify({
  shapes: [
    {
      label: 'Zoë',
      points: [
        [72, 108],
        [24, 18],
      ],
      shape_type: 'rectangle',
    },
    {
      label: '007',
      points: [
        [120, 90],
        [240, 100],
        [200, 135],
      ],
      shape_type: 'polygon',
    },
    { label: 'nose', points: [[40, 50]], shape_type: 'point' },
  ],
  imagePath: '..\\photos\\a.png',
  imageWidth: 240,
  imageHeight: 180,
});

const cvat = `<annotations><version>1.1</version><image id="0" name="a.png" width="240" height="180">
<box label="face" xtl="24" ytl="18" xbr="72" ybr="108"><attribute name="name">Zoë</attribute></box>
<polygon label="007" points="120,90;240,100;200,135"/></image></annotations>`;

const createMl = JSON.stringify([
  {
    image: 'a.png',
    annotations: [
      { label: 'Zoë', coordinates: { x: 48, y: 63, width: 48, height: 90 } },
      { label: '007', coordinates: { x: 180, y: 112.5, width: 120, height: 45 } },
    ],
  },
]);

/** Lightroom writes fields as attributes, and ExifTool as elements. */
const xmp = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF><rdf:Description rdf:about=""><mwg-rs:Regions rdf:parseType="Resource">
<mwg-rs:AppliedToDimensions stDim:w="240" stDim:h="180" stDim:unit="pixel"/><mwg-rs:RegionList><rdf:Bag>
<rdf:li><rdf:Description mwg-rs:Name="Zoë" mwg-rs:Type="Face"><mwg-rs:Area stArea:x="0.2" stArea:y="0.35" stArea:w="0.2" stArea:h="0.5"/></rdf:Description></rdf:li>
<rdf:li><rdf:Description mwg-rs:Name="Rex" mwg-rs:Type="Pet"><mwg-rs:Area stArea:x="0.5" stArea:y="0.5" stArea:w="0.1" stArea:h="0.1"/></rdf:Description></rdf:li>
<rdf:li rdf:parseType="Resource"><mwg-rs:Name>007</mwg-rs:Name><mwg-rs:Type>Face</mwg-rs:Type><mwg-rs:Area rdf:parseType="Resource">
<stArea:x>0.75</stArea:x><stArea:y>0.625</stArea:y><stArea:w>0.5</stArea:w><stArea:h>0.25</stArea:h></mwg-rs:Area></rdf:li>
</rdf:Bag></mwg-rs:RegionList></mwg-rs:Regions></rdf:Description></rdf:RDF></x:xmpmeta>`;

const gallery = `<x:xmpmeta><rdf:RDF><rdf:Description><MP:RegionInfo><rdf:Description><MPRI:Regions><rdf:Bag>
<rdf:li MPReg:Rectangle="0.1, 0.1, 0.2, 0.5" MPReg:PersonDisplayName="Zoë"/><rdf:li MPReg:Rectangle="0.5, 0.5, 0.5, 0.25" MPReg:PersonDisplayName="007"/>
</rdf:Bag></MPRI:Regions></rdf:Description></MP:RegionInfo></rdf:Description></rdf:RDF></x:xmpmeta>`;

/** By file name. Each gives a.png its two named boxes. */
export const annotated = {
  'coco.json': coco,
  'a.xml': voc,
  'a.json': labelMe,
  'cvat.xml': cvat,
  'create-ml.json': createMl,
  'a.xmp': xmp,
  'a.png.xmp': gallery,
  '.picasa.ini':
    '[Contacts2]\r\n1a=Zoë;;\r\n2b=007;;\r\n[gone.png]\r\nfaces=rect64(ffffffff),1a\r\n' +
    '[a.png]\r\nfaces=rect64(199919994ccc9999),1a;rect64(80008000ffffbfff),2b\r\n',
  'corners.csv':
    'filename,width,height,class,xmin,ymin,xmax,ymax\na.png,240,180,Zoë,24,18,72,108\nb.png,240,180,,,,,\na.png,240,180,007,120,90,240,135\n',
  'sizes.csv': 'Name;Image;X;Y;Width;Height\nZoë;a.png;24,0;18;48;90\n007;a.png;120;90;120;45\n',
  'fractions.tsv':
    'ImageID\tLabelName\tXMin\tXMax\tYMin\tYMax\na\tZoë\t0.1\t0.3\t0.1\t0.6\na\t007\t0.5\t1\t0.5\t0.75\n',
  'annotations.csv': 'a.png,24,18,72,108,Zoë\na.png,120,90,240,135,007\n',
};

export const otherSideFiles = {
  'a.txt': yolo,
  'data.yaml': yoloSettings,
  'classes.txt': 'Zoë\n007\n',
  'labels.csv': table,
  '_classes.csv': 'filename, Zoë, Bo\na.png, 1, 0\nb.png, 0, 1\n',
  'metadata.jsonl': '{"file_name": "a.png", "label": "Zoë"}\n{"file_name": "b.png", "label": 7}\n',
  'a.cls': '3',
  'identity.txt': 'a.png  2880\nb.png  417\n',
  'wider.txt': 'a.png\n2\n24 18 48 90 0 0 0 0 0 0\n1 1 9 9 0 0 0 1 0 0\nb.png\n0\n0 0 0 0 0 0 0 0 0 0\n',
  'a.png.json': '{"title": "a.png", "photoTakenTime": {"timestamp": "1"}, "people": [{"name": "Zoë"}]}',
};
