import type { Embedding, View } from "./chat";
import type { Frame } from "./create-frame";
import { drawHost } from "./draw";
import { loadConfig } from "./load-config";
import { warn } from "./warn";
import { whenParsed } from "./when-parsed";

/** How near to the screen the chat comes before its frame is loaded. */
const NEAR = "200px";

/** Says whether the page has a place for it. */
function place(host: HTMLElement, script: HTMLScriptElement): boolean {
  const selector = script.dataset.inline;
  try {
    const container = selector ? document.querySelector(selector) : null;
    // The snippet may have run before.
    container?.querySelector(host.localName)?.remove();
    if (container) container.append(host);
    else if (!selector && document.body?.contains(script)) script.after(host);
  } catch {
    // It is no selector, and so matches nothing.
  }
  return host.isConnected;
}

export async function mountInline(embedding: Embedding, frame: Frame): Promise<View | undefined> {
  const { script } = embedding;
  // It takes its whole height before anything is fetched, so the page does not move again.
  const host = drawHost("inline", frame.panel);
  if (!place(host, script)) await whenParsed();
  if (!host.isConnected && !place(host, script)) {
    warn(
      `There is no place for data-inline="${script.dataset.inline}". Name an element, or put the script in the body.`,
    );
    return;
  }
  const config = await loadConfig(embedding);
  if (!config) return void host.remove();

  frame.show(true, false);
  const observer = new IntersectionObserver(
    (entries) => entries.some(({ isIntersecting }) => isIntersecting) && frame.load(config),
    { rootMargin: NEAR },
  );
  observer.observe(host);
  return {
    open() {
      host.scrollIntoView({ block: "nearest" });
      frame.load(config);
      frame.show(true, true);
    },
  };
}
