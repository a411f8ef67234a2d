/** @jsxImportSource preact */
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { openChat } from "../chat/switch-chat";
import { words } from "../language";
import { tellPage } from "../page";
import { isWithAssistant, state } from "../state";
import { Avatar } from "./avatar";
import { closeForm } from "./contact-form";
import { focusInput } from "./focus-input";
import { Footer } from "./footer";
import { IconButton } from "./icon";
import { Transcript } from "./transcript";

const close = (): void => tellPage({ type: "close" });

function Header(): VNode {
  const { config, layout, handling, messages, outbox, isBusy } = state;
  const { brand, assistant } = config;
  const speaker = isWithAssistant() ? assistant : null;
  const waiting = handling?.handler === "waiting" ? words.header.waitingForPerson : words.header.withPerson;
  const startAfresh = (): void => {
    openChat();
    focusInput();
  };
  return (
    <div class="header">
      <Avatar name={speaker?.name ?? brand.name} pictureUrl={speaker?.pictureUrl} />
      <div>
        <h1 dir="auto">{speaker?.name ?? brand.name}</h1>
        <p class="soft">
          {speaker && (
            <>
              {words.header.aiAssistant} · <bdi>{brand.name}</bdi>
            </>
          )}
          {!isWithAssistant() && waiting}
        </p>
      </div>
      {messages.length > 0 && (
        <IconButton
          icon="new"
          label={words.header.newChat}
          disabled={isBusy || outbox.length > 0}
          onClick={startAfresh}
        />
      )}
      {layout === "bubble" && <IconButton icon="close" label={words.header.close} onClick={close} />}
    </div>
  );
}

/** Escape leaves the innermost thing that is open: a passage, which closes by itself, then a form, then the bubble. */
function onKeyDown(event: KeyboardEvent): void {
  if (event.key !== "Escape" || event.isComposing || event.keyCode === 229 || document.querySelector("dialog")) return;
  if (state.form && state.form !== "gate") closeForm();
  else if (state.layout === "bubble") close();
}

export function App(): VNode {
  useLayoutEffect(() => document.addEventListener("keydown", onKeyDown), []);
  return (
    <main class="chat" data-layout={state.layout} aria-label={document.title} tabIndex={-1}>
      <Header />
      <Transcript />
      {state.layout && <Footer />}
      <p class="unseen" role="status">
        {state.announcement}
      </p>
    </main>
  );
}
