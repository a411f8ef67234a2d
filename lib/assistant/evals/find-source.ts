import type { Passage } from "@/lib/assistant/knowledge/schema";
import { foldText, toOneLine } from "@/lib/core/text/schema";

export type Source = Pick<Passage, "title" | "url">;

const MAX_NAMED = 8;

const foldTitle = (title: string): string => foldText(toOneLine(title));

/** Leaves out what differs between two ways of writing one page's address. */
function foldAddress(address: string): string | undefined {
  const url = URL.parse(/^https?:\/\//i.test(address) ? address : `https://${address}`);
  return url ? url.host.replace(/^www\./, "") + url.pathname.replace(/\/+$/, "") + url.search : undefined;
}

/**
 * Gives why a source is not among those that the model was given, or nothing if it is. A source is named by its title or
 * address. An id would mean nothing in a copied assistant or on another site, or once the file was uploaded again.
 */
export function explainMissingSource(name: string, given: Source[] | undefined): string | undefined {
  const missing = `The source “${name}” was not found.`;
  if (!given) return `${missing} Only an assistant with a knowledge base has sources.`;
  const address = foldAddress(name.trim());
  const isNamed = ({ title, url }: Source): boolean =>
    foldTitle(title) === foldTitle(name) || (!!url && !!address && foldAddress(url) === address);
  if (given.some(isNamed)) return undefined;
  const names = [...new Set(given.map(({ title, url }) => `“${title.slice(0, 200)}”${url ? ` (${url})` : ""}`))];
  if (names.length === 0) return `${missing} The search found no passage.`;
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : "";
  return `${missing} The model was given ${names.slice(0, MAX_NAMED).join(", ")}${more}.`;
}
