// What the frame and the page around it say to each other by postMessage. Each side checks the other's origin and window.
import type { FrameConfig } from "@/lib/assistant/widgets/schema";

/** What lets a chat survive a reload. The frame decides what is in it, and the page only keeps it. */
export type Kept = Record<string, unknown>;

/** What the page's own scripts can listen for, besides "open" and "close". */
export type FrameEvent =
  | { name: "message"; detail: { from: "visitor" | "assistant" | "staff"; text: string } }
  | { name: "lead"; detail: { name: string; email: string } }
  | { name: "handoff"; detail: Record<string, never> }
  | { name: "error"; detail: { code: string; message: string } };

/** The loader names the page in every message, since a single-page site changes it without reloading the frame. */
export type ToFrame = Command & { pageUrl?: string };

type Command =
  /** The answer to "ready", which all else follows. `identity` is a JWT from the client's server. */
  | { type: "start"; layout: "bubble" | "inline"; kept: Kept | null; identity: string | null }
  /** The bubble was opened or closed. When it opens, the frame takes the focus, unless it only reopens after a reload. */
  | { type: "shown"; isShown: boolean; takesFocus: boolean }
  /** The page may have changed. */
  | { type: "moved" }
  | { type: "send"; text: string }
  | { type: "identify"; identity: string }
  /** Forgets the visitor, as when a customer signs out. */
  | { type: "reset" }
  /** From the setup screen, with settings that are not saved yet. */
  | { type: "preview"; changes: Partial<FrameConfig> };

export type FromFrame =
  /** It holds nothing, since it is sent before the page's origin is known. */
  | { type: "ready" }
  | { type: "keep"; kept: Kept | null }
  | { type: "close" }
  /** Replies that came while the bubble was closed. `text` says how many, for a screen reader. */
  | { type: "unread"; count: number; text: string }
  | ({ type: "event" } & FrameEvent);
