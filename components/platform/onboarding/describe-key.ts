import type { KeyView } from "@/lib/gateway/keys/schema";
import { COMPATIBLE, kindOf, labelOf } from "@/lib/gateway/providers/schema";

/** An endpoint goes by the name that it was given, and may have no key at all. */
export function describeKey({ provider, keyName, keyMask }: KeyView): string {
  const name = kindOf(provider) === COMPATIBLE ? keyName : labelOf(provider);
  return keyMask ? `${name}, ending in ${keyMask}` : name;
}
