import { fieldError } from "@/lib/core/infra/errors";

/** An address as someone typed it, and what to call it until its page has been fetched. */
export function parseAddress(typed: string, field: string): { url: string; title: string } {
  const url = URL.parse(typed.trim());
  if (!url) throw fieldError(field, "This is not a web address.");
  return { url: url.href, title: url.host };
}
