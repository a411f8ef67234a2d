// How the parts of a formula are written on one line, whichever notation the file has.

/** A part of a formula that stands in a row with others. */
export type Term = { text: string; isFraction: boolean };

const PLAIN_FRACTION = /^\((\d+)\)\/\((\d+)\)$/;

export const writeFraction = (above: string, below: string): string => `(${above})/(${below})`;

export function writeRoot(radicand: string, degree = ""): string {
  return degree ? `(${radicand})^(1/${degree.length > 1 ? `(${degree})` : degree})` : `√(${radicand})`;
}

/** Without more marks, two and a half would read as 2(1)/(2), which is 1, and half of mv as 1 divided by 2mv. */
export function joinTerms(all: Term[]): string {
  const terms = all.filter(({ text }) => text);
  const written = terms.map(({ text, isFraction }, at) => {
    if (!isFraction) return text;
    const [before, after] = [terms[at - 1]?.text.at(-1) ?? "", terms[at + 1]?.text ?? ""];
    if (/\d/.test(before) && PLAIN_FRACTION.test(text)) return text.replace(PLAIN_FRACTION, " $1/$2");
    return /[/÷]/.test(before) || /^[\p{L}\p{N}([√]/u.test(after) ? `(${text})` : text;
  });
  return written.join("");
}
