import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { decodeText } from '../../src/main/base/decode-text.ts';
import { readList } from '../../src/main/collect/read-list.ts';

const names = (content: string | Uint8Array) => readList(content).map(({ text }) => text);
const urls = (content: string) => readList(content, { kind: 'urls' }).map(({ text, label }) => [text, label]);

describe('decoding text', () => {
  const text = 'Zoë\nRenée\n';

  test.each(['utf-8', 'utf-16le', 'utf-16be'])('reads %s with and without a mark', (encoding) => {
    expect(decodeText(iconv.encode(text, encoding, { addBOM: true }))).toBe(text);
    expect(decodeText(iconv.encode(text, encoding))).toBe(text);
  });

  test('reads a legacy code page where it is plain which one', () => {
    expect(decodeText(iconv.encode(text, 'windows-1252'))).toBe(text);
    const japanese = 'うずまきナルト\nうちはサスケ\nはたけカカシ\n江戸川コナン\n初音ミク\n';
    expect(decodeText(iconv.encode(japanese, 'shift_jis'))).toBe(japanese);
  });

  test('names the line and the choices where it is not', () => {
    const bytes = iconv.encode('Anna\nDvořák\n', 'windows-1250');
    expect(() => decodeText(bytes)).toThrow(/line 2 is not UTF-8.*"Dvořák" in windows-1250/);
    expect(decodeText(bytes, { encoding: 'windows-1250' })).toBe('Anna\nDvořák\n');
  });

  test('does not take a stray zero for UTF-16', () => {
    expect(() => decodeText(Buffer.from('name\nAnn Lee\0\nNaruto Uzumaki\n'))).toThrow(
      'line 2 holds a zero byte',
    );
  });

  test('refuses a workbook and an unknown encoding', () => {
    expect(() => decodeText(Buffer.from('PK\x03\x04'))).toThrow(/save it as CSV/);
    expect(() => decodeText(Buffer.from('a'), { encoding: 'klingon' })).toThrow(/not a known encoding/);
  });
});

describe('a list of names', () => {
  test.each([
    'Ann Lee\r\n\r\n Zoe\u0308 \r\nAnn Lee',
    'Ann Lee, Zoë',
    'Ann Lee;Zoë;\n',
    'NAME\n"Ann Lee"\n"Zoë"\n',
    'My set;\n;\nid;Name\n1;Ann Lee\n;\n2;Zoë\n',
    'sep=,\nname,series\nAnn Lee,One\nZoë,Two\n',
    'Characters to find:\n- Ann Lee\n# later: Bob\n- Zoë\n',
  ])('%j holds two', (text) => expect(names(text)).toEqual(['Ann Lee', 'Zoë']));

  test.each<[string, string[]]>([
    ['Name,Category\nAda King,Scientist\nFrida Kahlo,Artist', ['Ada King', 'Frida Kahlo']],
    ['Name,Born\nAda King,1815\nTotal,1815', ['Ada King']],
    ['Series\tCharacter\nTales\tAda\nTales\tBo', ['Ada', 'Bo']],
    ['Peyton List\nAda King', ['Peyton List', 'Ada King']],
    ['Rachel\nRoss\nTag\nJoey', ['Rachel', 'Ross', 'Tag', 'Joey']],
    ['Rachel\nRoss\nClass\nFirst\nJoey', ['Rachel', 'Ross', 'Class', 'First', 'Joey']],
    ['1\tAda King\n2\tAlan Turing', ['Ada King', 'Alan Turing']],
    ['1,Ada King\n2,Alan Turing', ['Ada King', 'Alan Turing']],
    ['1. Ada King\n2) 50 Cent', ['Ada King', '50 Cent']],
    ['Nr;Wer\n1;Ada King\n2;Bo', ['Ada King', 'Bo']],
    ['First name;Last name\nAda;King\nAlan;Turing', ['Ada King', 'Alan Turing']],
    ['Surname,Given name\nKing,Ada\nTuring,Alan', ['Ada King', 'Alan Turing']],
    ['Actor,Film\nAda King,Tales\nBo Lee,Sea', ['Ada King', 'Bo Lee']],
    ['Ada King,1815\nAlan Turing,1912', ['Ada King', 'Alan Turing']],
    ['Ada King\tScientist\nAlan Turing\tScientist', ['Ada King', 'Alan Turing']],
    ['Ada King,Scientist\nFrida Kahlo,Artist', ['Ada King', 'Frida Kahlo']],
    ['Scientist;Ada King\nScientist;Alan Turing', ['Ada King', 'Alan Turing']],
    ['| Name | Series |\n|---|---|\n| Ada | Tales |\n| Bo | Sea |', ['Ada', 'Bo']],
  ])('%j', (text, expected) => expect(names(text)).toEqual(expected));

  test('asks which column, where two could be the halves of a name', () => {
    expect(() => names('Ada;King\nAlan;Turing')).toThrow('not clear which column');
  });

  test('keeps a comma inside a name', () => {
    expect(names('Curie, Marie\nBohr, Niels\n')).toEqual(['Curie, Marie', 'Bohr, Niels']);
  });
});

describe('a list of URLs', () => {
  const [a, b] = ['https://example.org/w_200,h_300/a.jpg', 'https://example.org/b.jpg?size=1,2'];

  test('keeps commas inside them, and drops a title', () => {
    expect(urls(`Found today\n\n${a}\n"${b}";\n`)).toEqual([
      [a, null],
      [b, null],
    ]);
  });

  test.each([`Label;URL\nAnn;${a}\n`, `${a}\tAnn\n`, `Ann,"${a}"\n`])('%j has a label', (text) => {
    expect(urls(text)).toEqual([[a, 'Ann']]);
  });

  test.each([
    [`1,${a},Ada\n2,${b.slice(0, -9)},Alan`, 'Alan'],
    [`${a},Ada\n${b.slice(0, -9)},`, null],
    [`${a},Ada\n${b.slice(0, -9)}`, null],
    [`${a} Ada\n${b.slice(0, -9)} Alan Turing`, 'Alan Turing'],
    [`id,width,url,name\n1,640,"${a}",Ada\n2,800,${b.slice(0, -9)},Alan`, 'Alan'],
  ])('%j labels each by its words', (text, second) => {
    expect(urls(text)).toEqual([
      [a, 'Ada'],
      [b.slice(0, -9), second],
    ]);
  });

  test('passes on a row that is no URL, so that it is reported', () => {
    expect(urls(`${a}\nexample\n`).at(-1)).toEqual(['example', null]);
  });
});
