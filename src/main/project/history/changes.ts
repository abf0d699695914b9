export type Values = Record<string, string | number | null>;

/**
 * What an edit did to one row. An insert has no `before` and a delete no `after`. An update holds only the
 * columns that changed, so undoing it leaves alone whatever jobs have written to the others since.
 */
export interface Change {
  table: string;
  /** The value of the table's key. */
  id: number | string;
  before: Values | null;
  after: Values | null;
}

export function inverseOf(changes: Change[]): Change[] {
  return changes.map((change) => ({ ...change, before: change.after, after: change.before })).reverse();
}

export const keyOf = (table: string): string => (table === 'settings' ? 'name' : 'id');
