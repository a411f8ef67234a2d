/** @jsxImportSource preact */
import type { VNode } from "preact";
import { isStreaming, textOf } from "../chat/parts";
import { words } from "../language";
import { findForm, hasBegun, isWithAssistant, mustSignIn, state } from "../state";
import { Icon } from "./icon";
import { Reply } from "./reply";
import { Scroller } from "./scroller";
import { EarlierChats, Starters, Welcome } from "./welcome";

function Question({ text, isUnsent = false }: { text: string; isUnsent?: boolean }): VNode {
  return (
    <article class="question" aria-label={words.transcript.yourMessage}>
      <p class="bubble">{text}</p>
      {isUnsent && <p class="byline">{words.transcript.notSent}</p>}
    </article>
  );
}

function Typing(): VNode {
  return (
    <div class="bubble typing" role="img" aria-label={words.transcript.writing}>
      <span />
      <span />
      <span />
    </div>
  );
}

/** The dots stand in until there is text to watch, and again between a tool's result and the next words. */
function isAwaitingWords(): boolean {
  const last = state.messages.at(-1);
  if (!state.isBusy || !isWithAssistant()) return false;
  if (!last || last.role === "user") return true;
  if (!isStreaming(last)) return state.outbox.length > 0;
  const open = last.parts.findLast(({ type }) => type === "text" || type === "dynamic-tool");
  return !open || (open.type === "dynamic-tool" && open.state.startsWith("output-"));
}

export function Transcript(): VNode {
  const { messages, outbox, isBusy, isLoading, problem, config } = state;
  const isBlocked = config.isPaused || mustSignIn() || findForm() !== undefined;
  const isEmpty = !hasBegun() && !isLoading;
  return (
    <Scroller turn={(outbox.at(-1) ?? messages.findLast(({ role }) => role === "user"))?.id}>
      <Welcome />
      {isEmpty && !findForm() && <EarlierChats />}
      {isEmpty && !isBlocked && <Starters />}
      {messages.map((message, index) =>
        message.role === "user" ? (
          <Question key={message.id} text={textOf(message)} />
        ) : (
          <Reply key={message.id} reply={message} isLast={index === messages.length - 1} />
        ),
      )}
      {outbox.map(({ id, text }) => (
        <Question key={id} text={text} isUnsent={!isBusy && (isBlocked || problem !== undefined)} />
      ))}
      {isAwaitingWords() && <Typing />}
      {isLoading && (
        <p class="loading">
          <Icon name="spinner" />
          {words.transcript.loading}
        </p>
      )}
    </Scroller>
  );
}
