/** @jsxImportSource preact */
import type { ComponentChildren, VNode } from "preact";

/** A relative address would lead into this host, which is not the site that the visitor is on. */
export const isSafeAddress = (address: string): boolean => /^(https?:\/\/|mailto:|tel:)/i.test(address);

type Props = { href: string; class?: string; children: ComponentChildren };

/** Opens in a new tab, since the chat would be lost if the frame itself went there. */
export function OutsideLink(props: Props): VNode {
  return <a target="_blank" rel="noopener noreferrer" {...props} />;
}
