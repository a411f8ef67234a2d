import type { Embedding, View } from "./chat";
import { coverPage, smallScreen } from "./cover-page";
import type { Frame } from "./create-frame";
import { draw, drawHost } from "./draw";
import { drawLauncher, type Unread } from "./draw-launcher";
import { loadConfig } from "./load-config";
import { openSlot } from "./storage";
import { whenParsed } from "./when-parsed";

/**
 * Puts the corner beside the body, where it outlives a site that swaps its body, and in the top layer, where no
 * transform or z-index of the page counts.
 */
function pinToPage(corner: HTMLElement): void {
  const host = drawHost("bubble", corner);
  function attach(): void {
    if (host.isConnected) return;
    document.documentElement.append(host);
    corner.showPopover?.();
  }
  attach();
  new MutationObserver(attach).observe(document.documentElement, { childList: true });
}

export async function mountBubble(embedding: Embedding, frame: Frame): Promise<View | undefined> {
  const { script, widgetId, emit } = embedding;
  const config = await loadConfig(embedding);
  if (!config || config.isPaused) return;
  if (!document.body) await whenParsed();

  const { title, side } = config;
  const { panel } = frame;
  const { button, update } = drawLauncher(config);
  const corner = draw("div", { class: `corner ${side}`, popover: "manual" }, button, panel);
  const updateCover = coverPage(panel);
  const wasOpen = openSlot<boolean>("sessionStorage", `${widgetId}:open`);
  let isOpen = false;
  let unread: Unread = { count: 0 };
  let opener: HTMLElement | null = null;

  const load = (): void => frame.load(config);

  function render(): void {
    panel.hidden = !isOpen;
    button.hidden = !isOpen && "hideLauncher" in script.dataset;
    update(isOpen, unread);
    updateCover();
  }

  function setOpen(toOpen: boolean, takesFocus: boolean): void {
    if (toOpen === isOpen) return;
    isOpen = toOpen;
    wasOpen.write(isOpen);
    render();
    if (isOpen) load();
    frame.show(isOpen, takesFocus);
    emit({ name: isOpen ? "open" : "close" });
  }

  function open(): void {
    if (!isOpen) opener = document.activeElement as HTMLElement | null;
    setOpen(true, true);
  }

  function close(): void {
    const hadFocus = document.activeElement?.shadowRoot?.contains(corner);
    setOpen(false, false);
    if (!hadFocus) return;
    // The second wins if the visitor came from a control of the page that can still take the focus.
    button.focus();
    opener?.focus({ preventScroll: true });
  }

  panel.setAttribute("role", "dialog");
  panel.setAttribute("aria-label", title);
  button.onclick = () => (isOpen ? close() : open());
  corner.onkeydown = ({ key }) => {
    if (key === "Escape") close();
  };
  frame.onMessage = (message) => {
    if (message.type === "close") close();
    if (message.type !== "unread" || message.count === unread.count) return;
    unread = message;
    render();
    emit({ name: "unread", detail: { count: unread.count } });
  };
  render();
  pinToPage(corner);

  // On a phone, reopening would hide the page that the visitor has just gone to.
  if (wasOpen.read() && !smallScreen.matches) setOpen(true, false);
  // A chat that was used in this tab goes on listening, so that a reply can light the badge.
  else if (wasOpen.read() !== null && frame.hasChat()) load();
  return { open, close };
}
