// The page around the frame. Where there is none, or it has no loader, the frame keeps its chat in its own storage.
import type { FromFrame, Kept, ToFrame } from "../messages";
import { state } from "./state";

/** A loader answers at once. A page that stays silent has put the chat's address into a plain iframe. */
const ANSWER_MS = 3000;

const storageKey = `chat:${state.config.id}`;
let pageOrigin: string | undefined;

export const getPageOrigin = (): string => pageOrigin ?? location.origin;

function readOwn(): Kept | null {
  try {
    return JSON.parse(localStorage.getItem(storageKey) ?? "null");
  } catch {
    return null;
  }
}

function keepOwn(kept: Kept | null): void {
  try {
    if (kept) localStorage.setItem(storageKey, JSON.stringify(kept));
    else localStorage.removeItem(storageKey);
  } catch {
    // With storage blocked, the chat lasts as long as the page.
  }
}

export function tellPage(message: FromFrame): void {
  if (state.config.isPreview && message.type === "keep") return;
  if (pageOrigin) parent.postMessage(message, pageOrigin);
  else if (message.type === "keep") keepOwn(message.kept);
}

type Listener = { receive(message: ToFrame): void; startAlone(kept: Kept | null): void };

export function connectPage({ receive, startAlone }: Listener): void {
  const goAlone = (): void => startAlone(state.config.isPreview ? null : readOwn());
  if (parent === window) {
    goAlone();
    return;
  }
  const silence = setTimeout(goAlone, ANSWER_MS);
  addEventListener("message", ({ source, origin, data }: MessageEvent<ToFrame | null>) => {
    if (source !== parent || !data) return;
    // The browser has checked the parent against frame-ancestors, so the origin that starts the chat is a listed one.
    if (data.type === "start") {
      clearTimeout(silence);
      pageOrigin ??= origin;
    }
    if (origin === getPageOrigin()) receive(data);
  });
  parent.postMessage({ type: "ready" } satisfies FromFrame, "*");
}
