// A source is a path from any system, or one that goes on inside an archive.

export function slashed(path: string): string {
  return path.replaceAll('\\', '/');
}

export function folderOf(source: string): string {
  return source.slice(0, Math.max(0, slashed(source).lastIndexOf('/')));
}
