/** Plain files at the top of every export. None is a folder or a picture, which a reader would take for data. */
export const cardFiles = { manifest: 'manifest.json', readme: 'README.md', sheet: 'card.html' };

/** What marks a manifest as ours. */
export const manifestOpening = '{"generator":"faceset",';
