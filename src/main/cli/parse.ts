import { InvalidArgumentError } from 'commander';
import type { Range } from '../../shared/ranges.ts';

// Parsers for arguments and options. What they refuse is wrong usage, exit code 2.

export function numberBetween(lowest: number, highest: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (!(value >= lowest && value <= highest))
      throw new InvalidArgumentError(`Give a number from ${lowest} to ${highest}.`);
    return value;
  };
}

export function wholeNumber(lowest: number, highest = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^-?\d+$/.test(text) ? Number(text) : NaN;
    if (value >= lowest && value <= highest) return value;
    const range =
      highest === Number.MAX_SAFE_INTEGER ? `of ${lowest} or more` : `from ${lowest} to ${highest}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

export function numberIn({ lowest, highest, whole, also }: Range): (text: string) => number {
  return (text) => {
    const value = (whole ? wholeNumber : numberBetween)(lowest, highest)(text);
    if (also && !also.holds(value)) throw new InvalidArgumentError(`It ${also.words}.`);
    return value;
  };
}

/** Numbers with commas between them, such as `0.6,0.7,0.7`. */
export function numberList(count: number, lowest: number, highest: number): (text: string) => number[] {
  return (text) => {
    const values = text.split(',').map(numberBetween(lowest, highest));
    if (values.length !== count)
      throw new InvalidArgumentError(`Give ${count} numbers with commas between them.`);
    return values;
  };
}

/** For a variadic argument of ids. */
export function idList(text: string, earlier: number[] = []): number[] {
  earlier.push(wholeNumber(1)(text));
  return earlier;
}
