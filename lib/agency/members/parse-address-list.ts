import { emailSchema } from "@/lib/core/text/schema";

export type ListedAddress = { email: string; isValid: boolean };

const unwrapAddress = (text: string): string =>
  text
    .trim()
    .replace(/^(["'])(.*)\1$/, "$2")
    .replace(/^mailto:/i, "");

function readEntry(entry: string): string[] {
  // What stands before a bracket is a name, unless it is itself an address that would otherwise go unnoticed.
  if (/<[^<>]*>/.test(entry)) return entry.split(/[\s<>]+/).filter((word) => word.includes("@"));
  const words = entry.trim().split(/\s+/);
  // "ann lee@example.com" is a slip. Picking out its last word would invite a stranger.
  return words.every((word) => word.includes("@")) ? words : [entry];
}

function readLine(line: string): string[] {
  // A spreadsheet row: the cells beside an address are names.
  const cells = line.includes("@") ? line.split("\t").filter((cell) => cell.includes("@")) : [line];
  return cells
    .flatMap((cell) => cell.replace(/"[^"]*" *</g, "<").split(/[,;]/))
    .flatMap((entry) => {
      const found = readEntry(entry);
      return found.length > 0 ? found : [entry];
    });
}

/** Each address of a pasted list once, in order. What is no address is kept too, so that it can be reported. */
export function parseAddressList(text: string): ListedAddress[] {
  const listed = new Map<string, ListedAddress>();
  for (const entry of text
    .split(/[\r\n]+/)
    .flatMap(readLine)
    .map(unwrapAddress)
    .filter(Boolean)) {
    const parsed = emailSchema.safeParse(entry);
    const email = parsed.data ?? entry.slice(0, 254).toWellFormed();
    listed.set(email, { email, isValid: parsed.success });
  }
  return [...listed.values()];
}
