/** @jsxImportSource preact */
// The chat inside a widget's frame. It is built apart from the app, and takes only types from lib, to stay small.
import { render } from "preact";
import type { Kept, ToFrame } from "../messages";
import { updateUnread } from "./chat/announce";
import { send } from "./chat/send";
import { followTab, identify, reset, start } from "./chat/switch-chat";
import { watchHandling } from "./chat/watch-handling";
import { keep } from "./keep";
import { connectPage } from "./page";
import { onUpdate, type State, state, update } from "./state";
import { listenToTabs } from "./tabs";
import { App } from "./view/app";
import { focusInput } from "./view/focus-input";
import "./styles/index.css";

const MAX_PAGE_URL_CHARACTERS = 2000;

function begin(frame: Partial<State>, kept: Kept | null, identity: string | null): void {
  start(frame, kept, identity);
  if (!state.config.isPreview) listenToTabs(followTab);
}

function startAlone(kept: Kept | null): void {
  begin({ layout: parent === window ? "page" : "inline" }, kept, null);
}

function receive(message: ToFrame): void {
  // A client's staff see where a chat began, and the setup screen is no page of theirs.
  if (!state.config.isPreview) update({ pageUrl: message.pageUrl?.slice(0, MAX_PAGE_URL_CHARACTERS) });
  switch (message.type) {
    case "start":
      begin({ layout: message.layout }, message.kept, message.identity);
      break;
    case "shown":
      update({ isShown: message.isShown });
      updateUnread();
      if (message.isShown && message.takesFocus) focusInput();
      break;
    case "send":
      send(String(message.text));
      break;
    case "identify":
      identify(message.identity);
      break;
    case "reset":
      reset();
      break;
    case "preview":
      if (state.config.isPreview) update({ config: { ...state.config, ...message.changes, isPreview: true } });
  }
}

/** A mailed link may also be opened in a tab that has the chat already, which changes only the fragment. */
function readMailedLink(): void {
  const resumeToken = new URLSearchParams(location.hash.slice(1)).get("resume");
  if (resumeToken && parent === window) update({ resumeToken });
}

const root = document.getElementById("root") as HTMLElement;
onUpdate(() => render(<App />, root));
onUpdate(keep);
onUpdate(watchHandling);
document.addEventListener("visibilitychange", watchHandling);
addEventListener("hashchange", readMailedLink);

render(<App />, root);
readMailedLink();
connectPage({ receive, startAlone });
