// All that the frame knows. The files in chat/ change it, and those in view/ are drawn again after every change.
import type { ChatMessage, ConversationSummary, Handling } from "@/lib/assistant/chat/schema";
import type { FrameConfig, VisitorProfile } from "@/lib/assistant/widgets/schema";

export type Outgoing = { id: string; text: string };

/** "gate" is the lead form where it must be filled in first. */
export type FormKind = "gate" | "lead" | "person" | "message" | "email";

type Chat = {
  conversationId?: string;
  messages: ChatMessage[];
  /** Absent until the server has the conversation. */
  handling?: Handling;
  /** What the visitor has sent and the server has not yet confirmed, oldest first. */
  outbox: Outgoing[];
  isLoading: boolean;
  /** A reply has been asked for, or is being written. */
  isBusy: boolean;
  form?: FormKind;
  /** `task` is what failed, if it can be tried again. */
  problem?: { text: string; task?(): Promise<void> };
  /** For a screen reader to say. */
  announcement: string;
};

type Visitor = {
  token?: string;
  /** The known customer whom the token stands for. */
  subject?: string;
  /** The JWT that the page gave. It is never kept. */
  identity?: string;
  profile?: VisitorProfile;
  earlierChats: ConversationSummary[];
  draft: string;
  /** The last reply that was on show while the chat was open. */
  seenId?: string;
  /** What became of the offer to leave their details. */
  leadOffer?: "declined" | "accepted";
};

type Frame = {
  config: FrameConfig;
  /** Absent until the page has answered. */
  layout?: "bubble" | "inline" | "page";
  pageUrl?: string;
  isShown: boolean;
  /** From a mailed link. */
  resumeToken?: string;
};

export type State = Chat & Visitor & Frame;

export const NO_CHAT: Chat = {
  conversationId: undefined,
  messages: [],
  handling: undefined,
  outbox: [],
  isLoading: false,
  isBusy: false,
  form: undefined,
  problem: undefined,
  announcement: "",
};

export const NO_VISITOR: Visitor = {
  token: undefined,
  subject: undefined,
  identity: undefined,
  profile: undefined,
  earlierChats: [],
  draft: "",
  seenId: undefined,
  leadOffer: undefined,
};

const config: FrameConfig = JSON.parse(document.getElementById("config")?.textContent ?? "");
const listeners: (() => void)[] = [];

export let state: Readonly<State> = { ...NO_CHAT, ...NO_VISITOR, config, isShown: true };

export function update(changes: Partial<State>): void {
  state = { ...state, ...changes };
  for (const listener of listeners) listener();
}

export function onUpdate(listener: () => void): void {
  listeners.push(listener);
}

export const isWithAssistant = (): boolean => (state.handling?.handler ?? "assistant") === "assistant";

export const hasBegun = (): boolean => state.messages.length > 0 || state.outbox.length > 0;

export const mustSignIn = (): boolean => state.config.requiresIdentity && !state.token && !state.identity;

/** The form that the visitor has opened, or the one that the widget's settings put in the composer's place. */
export function findForm(): FormKind | undefined {
  const { form, config, profile } = state;
  if (form || !isWithAssistant()) return form;
  if (!config.assistant) return "message";
  return config.leadForm === "before" && !profile?.hasLead && !profile?.isKnown ? "gate" : undefined;
}
