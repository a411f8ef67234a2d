import type { FrameEvent } from "../messages";

type PageEvent =
  FrameEvent | { name: "ready" | "open" | "close"; detail?: undefined } | { name: "unread"; detail: { count: number } };

/** What a chat knows of its snippet, and of the page's own scripts. */
export type Embedding = {
  script: HTMLScriptElement;
  widgetId: string;
  /** Where the script came from, which is where the frame comes from. */
  origin: string;
  readIdentity(): string | null;
  emit(event: PageEvent): void;
};

/** A chat once it is drawn. */
export type View = { open(): void; close?(): void };
