import type { LauncherConfig } from "@/lib/assistant/widgets/schema";
import type { FromFrame, Kept, ToFrame } from "../messages";
import type { Embedding } from "./chat";
import { draw } from "./draw";
import { openSlot } from "./storage";
import { warn } from "./warn";

/** A browser says "load" of a frame that it has refused too, so only silence shows that it failed. */
const SILENCE_MS = 3000;

export type Frame = {
  /** Holds the frame, and a note until it is ready. Its `data-state` is "loading", "ready" or "failed". */
  panel: HTMLElement;
  /** Makes the frame, unless it is there. One that failed is made again. */
  load(config: LauncherConfig): void;
  show(isShown: boolean, takesFocus: boolean): void;
  /** Waits for the frame to be ready. */
  send(text: string): void;
  /** Is dropped unless the frame is ready. */
  post(message: ToFrame): void;
  reset(): void;
  hasChat(): boolean;
  onMessage?(message: FromFrame): void;
};

/** The page's end of the frame: it keeps what the frame gives it, and passes messages both ways. */
export function createFrame({ origin, widgetId, readIdentity, emit }: Embedding, layout: "bubble" | "inline"): Frame {
  const kept = openSlot<Kept>("localStorage", widgetId);
  const note = draw("p", { role: "status" });
  const panel = draw("div", { class: "panel" }, note);
  let words: LauncherConfig["words"];
  let iframe: HTMLIFrameElement | undefined;
  let shown = { isShown: false, takesFocus: false };
  let unsent: string[] = [];

  const isReady = (): boolean => panel.dataset.state === "ready";
  function enter(state: "loading" | "ready" | "failed"): void {
    panel.dataset.state = state;
    note.textContent = state === "ready" ? "" : words[state];
  }

  function post(message: ToFrame): void {
    if (isReady()) iframe?.contentWindow?.postMessage({ ...message, pageUrl: location.href }, origin);
  }

  function flush(): void {
    if (isReady()) for (const text of unsent.splice(0)) post({ type: "send", text });
  }

  function tellShown(): void {
    if (!isReady()) return;
    if (shown.takesFocus) iframe?.focus();
    post({ type: "shown", ...shown });
    shown.takesFocus = false;
  }

  function fail(): void {
    iframe?.remove();
    iframe = undefined;
    enter("failed");
    warn(`The frame did not load. The page's Content-Security-Policy may need "frame-src ${origin}".`);
    emit({ name: "error", detail: { code: "frame_failed", message: words.failed } });
  }

  /** A frame says "ready" again if the page has moved it, which reloads it. */
  function greet(): void {
    enter("ready");
    post({ type: "start", layout, kept: kept.read(), identity: readIdentity() });
    tellShown();
    flush();
  }

  const frame: Frame = {
    panel,
    post,
    load(config) {
      if (iframe) return;
      const { title, lang, dir } = config;
      words = config.words;
      Object.assign(panel, { lang, dir });
      enter("loading");
      iframe = draw("iframe", { title, src: `${origin}/embed/${widgetId}?language=${lang}` });
      iframe.onload = () => setTimeout(() => isReady() || fail(), SILENCE_MS);
      panel.append(iframe);
    },
    show(isShown, takesFocus) {
      shown = { isShown, takesFocus };
      tellShown();
    },
    send(text) {
      unsent.push(text);
      flush();
    },
    reset() {
      unsent = [];
      post({ type: "reset" });
    },
    hasChat: () => kept.read() !== null,
  };

  // A page does not announce a change of its address. It does lose the focus when the visitor turns to the frame.
  for (const type of ["blur", "popstate"]) addEventListener(type, () => post({ type: "moved" }));
  addEventListener("message", (event: MessageEvent<FromFrame>) => {
    if (event.origin !== origin || !event.source || event.source !== iframe?.contentWindow) return;
    const message = event.data;
    if (message.type === "ready") greet();
    if (message.type === "keep") kept.write(message.kept);
    if (message.type === "event") emit(message);
    frame.onMessage?.(message);
  });
  return frame;
}
