import type { Catalogue } from "@/messages/shapes";

/** The placeholders for what people wrote, where no mark or tag sets them apart already. */
const NAME = /(?<![\u2066-\u2068>])\{(?:brand|site|name|title|email|old|slug|sign|digits)\}/g;

/**
 * For a language that runs right to left. Each name gets its own direction, between Unicode's isolate marks. Without
 * them, the dot of "Acme Inc." and the 3 of "3 Rivers" would go to the name's other end.
 */
export const isolateNames = (catalogue: Catalogue): Catalogue =>
  JSON.parse(JSON.stringify(catalogue).replace(NAME, "\u2068$&\u2069"));
