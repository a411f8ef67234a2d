/** @jsxImportSource preact */
import type { ComponentChildren, VNode } from "preact";
import { words } from "../language";
import { state } from "../state";

/** A relative address would lead into this host, which is not the site that the visitor is on. */
export const isSafeAddress = (address: string): boolean => /^(https?:\/\/|mailto:|tel:)/i.test(address);

type Props = { href: string; class?: string; children: ComponentChildren };

/** Opens in a new tab, since the chat would be lost if the frame itself went there. */
export function OutsideLink(props: Props): VNode {
  return <a target="_blank" rel="noopener noreferrer" {...props} />;
}

export function PrivacyLink(): VNode | null {
  const { privacyUrl } = state.config.brand;
  return privacyUrl ? <OutsideLink href={privacyUrl}>{words.welcome.privacy}</OutsideLink> : null;
}
