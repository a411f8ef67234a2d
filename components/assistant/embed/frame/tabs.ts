// One visitor may have the site open in several tabs. They share one chat, so each tells the others of what it changes.
import { getPageOrigin } from "./page";
import { type State, state } from "./state";

export type Shared = Pick<State, "token" | "subject" | "conversationId">;

let channel: BroadcastChannel | undefined;

export function listenToTabs(onChange: (shared: Shared) => void): void {
  channel?.close();
  try {
    channel = new BroadcastChannel(`chat:${state.config.id}:${getPageOrigin()}`);
    channel.onmessage = ({ data }) => onChange(data);
  } catch {
    // A browser that blocks storage may block this too. Then the tabs share nothing.
    channel = undefined;
  }
}

export function tellTabs(): void {
  const { token, subject, conversationId } = state;
  channel?.postMessage({ token, subject, conversationId } satisfies Shared);
}
