const LATIN_1 = `
  nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute
  micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig
  Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash
  Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute
  ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc
  uuml yacute thorn yuml`;
const GREEK = `
  alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma tau upsilon
  phi chi psi omega`;

/** Names of characters that follow one another. */
function countFrom(first: number, names: string): [name: string, character: string][] {
  return (names.match(/\w+/g) ?? []).map((name, place) => [name, String.fromCharCode(first + place)]);
}

/** Only the named entities that models write. The whole list would weigh as much as the parser. */
const CHARACTERS = new Map([
  ...countFrom(0xa0, LATIN_1),
  ...countFrom(0x3b1, GREEK),
  ...countFrom(
    0x391,
    GREEK.replace(/\b\w/g, (initial) => initial.toUpperCase()),
  ),
  ...Object.entries({
    ...{ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", ensp: "\u2002", emsp: "\u2003", thinsp: "\u2009" },
    ...{ ndash: "–", mdash: "—", hellip: "…", bull: "•", vert: "|", lsquo: "‘", rsquo: "’", ldquo: "“", rdquo: "”" },
    ...{ bdquo: "„", larr: "←", uarr: "↑", rarr: "→", darr: "↓", harr: "↔", rArr: "⇒", trade: "™", euro: "€" },
    ...{ oelig: "œ", minus: "−", le: "≤", ge: "≥", ne: "≠", asymp: "≈", infin: "∞", check: "✓" },
  }),
]);

/** The parser reads numbered entities, and leaves named ones to whoever draws its text. */
export function decodeEntities(text: string): string {
  return text.replace(/&(\w+);/g, (whole, name: string) => CHARACTERS.get(name) ?? whole);
}
