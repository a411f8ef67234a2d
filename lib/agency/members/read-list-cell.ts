/** An address with something else in place of its @, such as sam(at)example.com. */
const SPELLED_OUT = /\S(#| ?[([]at[)\]] ?| at )[a-z\d-]+(\.| dot )[a-z]/i;
const JOINING_WORD = /^(and|or|und|et|y|e|en)$/;

/** Takes off what a sentence, a link or Markdown puts round an address. */
function unwrap(word: string): string {
  const address = word.replace(/\?(subject|body|cc|bcc)=.*/i, "").replace(/^[^@]*:/, "");
  const start = address.search(/[^"'`*•·-]/);
  const end = [...address].findLastIndex((character) => !"\"'`*_.!?:".includes(character));
  const core = [...address].slice(start, end + 1).join("");
  return /^_.*_$/.test(address) ? core.slice(1) : core || word;
}

/** "Ann Lee ann@example.com" is a name and an address. "ann lee@example.com" is a slip that would invite a stranger. */
function isNameBefore(words: string[], address: string): boolean {
  const [first = "", last = first] = [words[0], words.at(-1)];
  if (words.length === 0 || /^[^\p{L}\d._]+$|:$/u.test(last) || JOINING_WORD.test(last)) return true;
  if (/^[a-z\d]/.test(first) || /[._]$/.test(last)) return false;
  return words.length > 1 || /\P{ASCII}/u.test(first) || address.toLowerCase().startsWith(first.toLowerCase());
}

/** As in "sam@example.co m" and "sam@example.co .uk". */
const continuesDomain = (word: string): boolean => /^(\.\w|[a-z]{1,3}\.?$)/.test(word) && !JOINING_WORD.test(word);

/** The addresses among some words. If one seems to have a space inside it, the whole text is given in their place. */
function readWords(text: string): string[] {
  const words = text.trim().split(/\s+/);
  const addresses: string[] = [];
  let before: string[] = [];
  for (const [index, word] of words.entries()) {
    if (!word.includes("@")) {
      before.push(word);
      continue;
    }
    const address = unwrap(word);
    const next = words[index + 1] ?? "";
    const isCut =
      next !== "" && !next.includes("@") && (!address.includes(".", address.indexOf("@")) || continuesDomain(next));
    const isNamed = addresses.length > 0 || /^[^@]*:/.test(word) || isNameBefore(before, address);
    if (isCut || !isNamed || (address.startsWith("@") && before.length > 0)) return [text.trim()];
    addresses.push(address);
    before = [];
  }
  return addresses;
}

/** What one cell of a pasted list plainly means as addresses, sound or not. A name gives nothing. */
export function readListCell(cell: string): string[] {
  if (!cell.includes("@") && SPELLED_OUT.test(cell)) return [cell];
  const pieces = cell.split(/(<[^<>]*>)/);
  if (pieces.length === 1) return cell.split(/[()[\]<>]/).flatMap(readWords);
  return pieces.flatMap((piece) => {
    // What stands beside angle brackets is a name, unless it is itself an address that would otherwise go unnoticed.
    if (!/^<.*>$/.test(piece)) return piece.split(/[\s()]+/).flatMap((word) => (/.@./.test(word) ? unwrap(word) : []));
    return piece.includes("@") ? unwrap(piece.slice(1, -1).trim()) : cell;
  });
}
