import { fieldError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { cleanAddress, MAX_ADDRESS_CHARACTERS, nameAddress } from "./addresses";
import { isRefused, PRIVATE_ADDRESS } from "./request-address";

/** A colon before digits begins a port, as in `example.com:8080`. */
const SCHEME = /^[a-z][a-z\d+.-]*:(?!\d+(?:[/?#]|$))/i;
const WRAPPING = /^[\s<"'“‘]+|(?<![\s>"'”’])[\s>"'”’]+$|[\u200b\ufeff]/g;

/** An address as someone typed it, and what to call it until its page has been fetched. */
export function parseAddress(typed: string, field: string): { url: string; title: string } {
  const bare = typed.replace(WRAPPING, "");
  const parsed = URL.parse(SCHEME.test(bare) ? bare : `https://${bare.replace(/^\/\//, "")}`);
  if (!parsed || /^\/(?!\/)/.test(bare)) throw fieldError(field, phrase("knowledge.errors.address.invalid"));
  if (!/^https?:$/.test(parsed.protocol)) throw fieldError(field, phrase("knowledge.errors.address.scheme"));
  if (parsed.username || parsed.password) throw fieldError(field, phrase("knowledge.errors.address.credentials"));
  if (/\shttps?:\/\//i.test(bare)) throw fieldError(field, phrase("knowledge.errors.address.several"));
  const url = cleanAddress(parsed.href);
  if (!url) throw fieldError(field, phrase("knowledge.errors.address.tooLong", { most: MAX_ADDRESS_CHARACTERS }));
  if (isRefused(url)) throw fieldError(field, PRIVATE_ADDRESS);
  return { url: url.href, title: nameAddress(url) };
}
