/** Such as [1], [1, 3], [2-4], [^1], [source 2] and 【1†L3】. */
const MARKER = /(\s?[[［【〔] ?(?:\^|sources? |passages? )?[\d０-９][^\]］】〕\n]{0,100}[\]］】〕])/i;
const ITEM = /^ ?(?:\^|sources? |passages? )?(\d{1,3})(?: ?[-–—~] ?(\d{1,3}))? ?$/i;

function readNumbers(marker: string, cited: number[]): number[] {
  const list = marker.trim().normalize("NFKC").slice(1, -1).replace(/†.*/, "");
  const items = list.split(/[,;、،]/).map((item) => ITEM.exec(item));
  if (items.includes(null)) return [];
  return cited.filter((number) =>
    items.some((item) => number >= Number(item?.[1]) && number <= Number(item?.[2] ?? item?.[1])),
  );
}

/** Cuts a text at its citations. A bracket that names none of the `cited` numbers stays text. */
export function splitMarkers(text: string, cited: number[]): (string | number)[] {
  return text.split(MARKER).flatMap((piece, index): (string | number)[] => {
    const numbers = index % 2 === 1 ? readNumbers(piece, cited) : [];
    return numbers.length > 0 ? numbers : [piece];
  });
}
