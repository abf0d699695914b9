import type { Row } from './read-table.ts';

/** How far down a header is looked for, below a title. */
export const rowsAboveHeader = 6;

export const words = (text: string): string[] => text.trim().split(/\s+/);

/** Says who, in the order of preference. */
const nameHeadings = words(`
  labelname label charactername character personname person identity fullname name who
  nom nombre nome naam namn navn wer persona personne personaje personnage имя 名前 氏名 姓名 名字 名称 キャラクター 角色 이름`);
/** May say who, or only what sort. */
const classHeadings = words('classname class category subject actor celebrity identityid personid classid');

const firstNameHeadings = words('firstname givenname forename first vorname prénom prenom voornaam');
const lastNameHeadings = words('lastname surname familyname last nachname apellido cognome achternaam');

/** A heading without its letter case, spacing and punctuation: `File Name:` is `filename`. */
export function headingKey(cell: string): string {
  return cell
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The column under the first of these headings that the row has, or -1. */
export function columnOf({ cells }: Pick<Row, 'cells'>, headings: string[]): number {
  const keys = cells.map(headingKey);
  const columns = headings.map((heading) =>
    keys.findIndex((key) => key === heading || key === `${heading}s`),
  );
  return columns.find((column) => column >= 0) ?? -1;
}

/** The column that holds someone's name, or the two that hold its halves. Empty if the row heads none. */
export function nameColumns(header: Pick<Row, 'cells'>, otherHeadings: string[] = []): number[] {
  const [first, last] = [columnOf(header, firstNameHeadings), columnOf(header, lastNameHeadings)];
  const name = columnOf(header, nameHeadings);
  // Beside "Surname" or "Vorname", a plain "Name" is the other half.
  const isPlain = name >= 0 && name === columnOf(header, ['name', 'nom', 'nombre', 'nome', 'naam']);
  if (first >= 0 && last >= 0 && name < 0) return [first, last];
  if (isPlain && first < 0 !== last < 0) return first < 0 ? [name, last] : [first, name];
  const column = [name, columnOf(header, [...classHeadings, ...otherHeadings]), first, last].find(
    (at) => at >= 0,
  );
  return column === undefined ? [] : [column];
}

export function nameIn({ cells }: Row, columns: number[]): string {
  return columns
    .map((column) => cells[column] ?? '')
    .join(' ')
    .replace(/\s+/g, ' ')
    .trim();
}
