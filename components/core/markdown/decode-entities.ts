/** Only the named entities that models write. The whole list would weigh as much as the parser. */
const CHARACTERS = new Map(
  Object.entries({
    ...{ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: "\u00a0", ensp: "\u2002", emsp: "\u2003" },
    ...{ thinsp: "\u2009", shy: "\u00ad", ndash: "–", mdash: "—", hellip: "…", bull: "•", middot: "·", vert: "|" },
    ...{ lsquo: "‘", rsquo: "’", ldquo: "“", rdquo: "”", laquo: "«", raquo: "»", larr: "←", rarr: "→", harr: "↔" },
    ...{ copy: "©", reg: "®", trade: "™", sect: "§", para: "¶", euro: "€", pound: "£", yen: "¥", cent: "¢" },
    ...{ deg: "°", plusmn: "±", minus: "−", times: "×", divide: "÷", le: "≤", ge: "≥", ne: "≠", check: "✓" },
  }),
);

/** The parser reads numbered entities, and leaves named ones to whoever draws its text. */
export function decodeEntities(text: string): string {
  return text.replace(/&([a-z]+);/g, (whole, name: string) => CHARACTERS.get(name) ?? whole);
}
