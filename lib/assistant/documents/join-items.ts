import { phrase, type Wording } from "@/lib/core/infra/phrase";

/** As in "a, b and c", which each language writes in its own way. */
export function joinItems([first = "", ...others]: Wording[]): Wording {
  if (others.length === 0) return first;
  const values = { first, rest: joinItems(others) };
  return phrase(others.length === 1 ? "files.errors.join.lastItem" : "files.errors.join.items", values);
}
