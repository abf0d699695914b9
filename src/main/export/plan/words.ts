const mostListed = 10;

/** `Ada, Ben, Cy`, or the first few of many and a count of the rest. */
export function listed(names: string[]): string {
  const more = names.length - mostListed;
  return more > 1 ? `${names.slice(0, mostListed).join(', ')} and ${more} more` : names.join(', ');
}
