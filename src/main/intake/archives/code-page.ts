// Windows writes an archive's names in the local code page without saying which. Text read in the wrong one is made of
// rare characters in odd company, so each page is scored by how likely its reading of all the names is.
import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import type { Opening } from './entry.ts';

interface CodePage {
  encoding: string;
  /** How often archives use it. */
  prior: number;
  /** How likely a character is, going by itself and its code in this page. */
  chance(character: string, code: number): number;
}

interface Guess {
  encoding: string;
  /** The pages that read differently and are nearly as likely. */
  rivals: string[];
}

const mostWords = 300;
const rare = 1e-7;
const asciiChance = 1 / 30;
/** A page is settled when it is this many times as likely as any other. */
const certainty = 50;

const commonHangul = new Set(
  '가각간감강개거건게결경계고곡공과관광교구국군권귀규균그근금기길김나난남내네노누는니다단담대더데도독동두드들디라란람랑래레려련렬령로록료루류르름리린림마만명모목무문물미민바박반발방배백범법별병보복본봄봉부북분비빈사산삼상새생서석선설섭성세소손솔송수숙순스슬습승시식신실심아안애야양어언얼엄에여역연열염영예오옥온와완왕외요용우욱운울웅원월유윤율은을음의이익인일임자작장재저전정제조족종주준중지진찬창채천철청체초최추춘출충치친카캐코크키타태터토트티파페편평포폴표프피필하학한해행향허혁현형혜호홍화환황회효후훈휘희',
);

const within = (code: number, from: number, to: number): boolean => code >= from && code <= to;
/** In the EUC layout that GB 2312 and KS X 1001 share. */
const inRows = (code: number, from: number, to: number): boolean =>
  within(code >> 8, from, to) && (code & 0xff) > 0xa0;

function latin(character: string): number {
  if (/[éèáíóüöäñçãëàêßøå]/.test(character)) return 1 / 60;
  return /[\p{Script=Latin}’–]/u.test(character) ? 1 / 400 : rare;
}

const codePages: CodePage[] = [
  { encoding: 'cp437', prior: 1, chance: latin },
  { encoding: 'cp850', prior: 0.9, chance: latin },
  { encoding: 'cp852', prior: 0.2, chance: latin },
  { encoding: 'windows-1252', prior: 0.1, chance: latin },
  {
    encoding: 'cp866',
    prior: 0.5,
    chance: (character) => (/[а-яё]/.test(character) ? 1 / 35 : /[А-Я]/.test(character) ? 1 / 150 : rare),
  },
  {
    encoding: 'shift_jis',
    prior: 1,
    chance: (character, code) =>
      /[ぁ-ヶー・々\u3000]/.test(character)
        ? 1 / 400
        : within(code, 0x889f, 0x9872)
          ? 1 / 5000
          : code > 0xff
            ? 1e-5
            : 1e-4,
  },
  {
    encoding: 'gbk',
    prior: 1,
    chance: (_, code) => (inRows(code, 0xb0, 0xd7) ? 1 / 4000 : inRows(code, 0xa1, 0xf7) ? 1e-5 : 1e-6),
  },
  { encoding: 'big5', prior: 0.3, chance: (_, code) => (within(code, 0xa440, 0xc67e) ? 1 / 5500 : 1e-6) },
  {
    encoding: 'cp949',
    prior: 0.5,
    chance: (character, code) =>
      commonHangul.has(character) ? 1 / 270 : inRows(code, 0xb0, 0xc8) ? 1 / 20_000 : 1e-6,
  },
];

/** Words do not change script or case in the middle, and no Latin word is all accents. */
const oddities = [
  /[a-z](?=[^\P{L}\p{Script=Latin}])|[^\P{L}\p{Script=Latin}](?=[a-z])/giu,
  /\p{Ll}(?=\p{Lu})/gu,
  /[^\0-~\P{Script=Latin}]{3}/gu,
];

function scoreOf(name: string, { encoding, chance }: CodePage): number {
  if (name.includes('\ufffd')) return -Infinity;
  const chances = Array.from(name, (character) =>
    character < '\x80'
      ? asciiChance
      : chance(character, parseInt(iconv.encode(character, encoding).toString('hex'), 16)),
  );
  const odd = oddities.reduce((count, oddity) => count + (name.match(oddity)?.length ?? 0), 0);
  return chances.reduce((sum, value) => sum + Math.log(value), odd * Math.log(0.01));
}

/** `words` are the distinct names of folders and files that are not ASCII. */
export function guessCodePage(words: Buffer[]): Guess {
  const [best, ...others] = codePages
    .map((page) => {
      const names = words.map((word) => iconv.decode(word, page.encoding));
      const score = names.reduce((sum, name) => sum + scoreOf(name, page), Math.log(page.prior));
      return { encoding: page.encoding, text: names.join('/'), score };
    })
    .sort((a, b) => b.score - a.score);
  const readings = new Set([best!.text]);
  const rivals = others.filter(
    ({ text, score }) =>
      best!.score - score < Math.log(certainty) && !readings.has(text) && readings.add(text),
  );
  return { encoding: best!.encoding, rivals: rivals.map(({ encoding }) => encoding) };
}

/** Sees the names of an archive that does not state their encoding, and then tells it. */
export class RawNames {
  readonly #words = new Set<string>();
  #isLegacy = false;

  see(name: Buffer): void {
    this.#isLegacy ||= !isUtf8(name);
    // In none of the code pages is a slash, a dot or a digit the second half of a character.
    for (const word of name.toString('latin1').split(/[/.\d]+/))
      if (this.#words.size < mostWords && /[\x80-\xff]/.test(word)) this.#words.add(word);
  }

  /** Anything but UTF-8, which macOS and Linux write without saying so, is told to the user. */
  settle({ encoding: named, say }: Opening): string {
    if (!this.#isLegacy) return 'utf-8';
    const words = [...this.#words].map((word) => Buffer.from(word, 'latin1'));
    const { encoding, rivals } = named ? { encoding: named, rivals: [] } : guessCodePage(words);
    const exampleIn = (page: string): string => `"${iconv.decode(words[0]!, page)}"`;
    const offered = rivals.length > 0 ? rivals.slice(0, 3) : [encoding === 'cp437' ? 'cp850' : 'cp437'];
    const doubt = rivals.length > 0 ? ' That is a guess, since they are too few to be sure.' : '';
    say?.({
      says: `its names are not Unicode, and were read as ${encoding}, as in ${exampleIn(encoding)}.${doubt}`,
      otherwise: offered.map((page) => ({
        title:
          rivals.length > 0 ? `read ${exampleIn(page)}` : `read them in another code page, such as ${page}`,
        options: { encoding: page },
      })),
    });
    return encoding;
  }
}
