/** Such as [1], [1, 3], [2-4], [^1], [source 2] and 【1†L3】. */
const MARKER = /(\s?[[［【〔] ?(?:\^|sources? |passages? )?[\d０-９][^\]］】〕\n]{0,100}[\]］】〕])/i;
const ITEM = /^ ?(?:\^|sources? |passages? )?(\d{1,3})(?: ?[-–—~] ?(\d{1,3}))? ?$/i;
const MAX_RANGE = 20;

function readNumbers(marker: string, cited: number[]): number[] {
  const list = marker.trim().normalize("NFKC").slice(1, -1).replace(/†.*/, "");
  const ranges = list.split(/[,;、،]/).map((item) => {
    const [, first, last = first] = ITEM.exec(item) ?? [];
    return { first: Number(first), last: Number(last) };
  });
  // The interval [0, 1] and the range [1-100] are no citations.
  if (!ranges.every(({ first, last }) => first > 0 && last - first < MAX_RANGE)) return [];
  return cited.filter((number) => ranges.some(({ first, last }) => number >= first && number <= last));
}

/** Cuts a text at its citations. A bracket that names none of the `cited` numbers stays text. */
export function splitMarkers(text: string, cited: number[]): (string | number)[] {
  return text.split(MARKER).flatMap((piece, index): (string | number)[] => {
    const numbers = index % 2 === 1 ? readNumbers(piece, cited) : [];
    return numbers.length > 0 ? numbers : [piece];
  });
}
