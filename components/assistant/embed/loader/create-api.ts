import type { Embedding, View } from "./chat";
import { createFrame, type Frame } from "./create-frame";
import { mountBubble } from "./mount-bubble";
import { mountInline } from "./mount-inline";
import { forgetEverything, shareResets } from "./storage";
import { warn } from "./warn";

export type Api = { (command: string, ...values: unknown[]): void; mount(script: HTMLScriptElement): void };
type Listener = (detail: unknown) => void;
/** `view` gives nothing if the chat cannot be shown here. */
type Chat = { frame: Frame; view: Promise<View | undefined> };

const isText = (value: unknown): value is string => typeof value === "string" && value.trim() !== "";

/** The function that the page's own scripts call, as in `siteChat("send", "Hello")`. */
export function createApi(): Api {
  const chats: Chat[] = [];
  const listeners = new Map<unknown, Set<Listener>>();
  let bubble: (Chat & { widgetId: string }) | undefined;
  let identity: string | null = null;

  const emit: Embedding["emit"] = ({ name, detail }) => {
    // Each in a task of its own, so that a listener that throws stops nothing.
    for (const listener of listeners.get(name) ?? []) queueMicrotask(() => listener(detail));
  };

  function withView(act: (view: View, frame: Frame) => void): void {
    const chat = bubble ?? chats.at(-1);
    void chat?.view.then((view) => view && act(view, chat.frame));
  }

  function forget(): void {
    identity = null;
    forgetEverything();
    for (const { frame } of chats) frame.reset();
  }
  const resetOtherTabs = shareResets(forget);

  const commands: Record<string, (...values: unknown[]) => void> = {
    open: () => withView((view) => view.open()),
    close: () => withView((view) => view.close?.()),
    send(text) {
      if (!isText(text)) return warn('"send" takes the text of a message.');
      withView((view, frame) => {
        view.open();
        frame.send(text);
      });
    },
    identify(token) {
      if (!isText(token)) return warn('"identify" takes a token that your server has signed.');
      if (token === identity) return;
      identity = token;
      for (const { frame } of chats) frame.post({ type: "identify", identity });
    },
    reset() {
      forget();
      resetOtherTabs();
    },
    on(name, listener) {
      if (typeof listener !== "function") return warn('"on" takes the name of an event and a function.');
      listeners.set(name, (listeners.get(name) ?? new Set<Listener>()).add(listener as Listener));
    },
    off: (name, listener) => listeners.get(name)?.delete(listener as Listener),
  };

  function call(command: string, ...values: unknown[]): void {
    if (Object.hasOwn(commands, command)) commands[command]?.(...values);
    else warn(`There is no command "${command}". There are: ${Object.keys(commands).join(", ")}.`);
  }

  function mount(script: HTMLScriptElement): void {
    const { widget: widgetId, inline, identity: token } = script.dataset;
    if (!widgetId) return void warn("The script has no data-widget. Copy the whole snippet.");
    if (token) call("identify", token);
    const layout = inline === undefined ? "bubble" : "inline";
    if (layout === "bubble" && bubble) {
      // The same snippet runs again whenever a site swaps its pages without reloading.
      if (bubble.widgetId !== widgetId) warn("This page has a bubble already.");
      return;
    }
    const embedding = { script, widgetId, origin: new URL(script.src).origin, readIdentity: () => identity, emit };
    const frame = createFrame(embedding, layout);
    const chat = { frame, view: (layout === "bubble" ? mountBubble : mountInline)(embedding, frame) };
    chats.push(chat);
    if (layout === "bubble") bubble = { ...chat, widgetId };
    void chat.view.then((view) => view && emit({ name: "ready" }));
  }

  return Object.assign(call, { mount });
}
