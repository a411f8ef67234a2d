/** @jsxImportSource preact */
import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { ChatMessage, MessagePart, Rating } from "@/lib/assistant/chat/schema";
import { nameAuthor } from "../chat/announce";
import { isAsking, isFromStaff, isSource, isStreaming, numberOf, textOf } from "../chat/parts";
import { rate, retryReply, send } from "../chat/send";
import { fill, words } from "../language";
import { findForm, isWithAssistant, state, update } from "../state";
import { Avatar } from "./avatar";
import { focusInput } from "./focus-input";
import { IconButton } from "./icon";
import { Markdown } from "./markdown";
import { drawCitedText, PassageSheet, type Passages, SourceList } from "./sources";
import { ToolCall } from "./tool-call";

function Thumbs({ reply }: { reply: ChatMessage }): VNode {
  const [chosen, setChosen] = useState<Rating | null>();
  const rating = chosen === undefined ? reply.metadata?.rating : chosen;
  const choose = (value: Rating) => async () => {
    const next = value === rating ? null : value;
    setChosen(next);
    if (!(await rate(reply.id, next))) setChosen(rating);
  };
  return (
    <span class="thumbs">
      <IconButton icon="thumbUp" label={words.reply.good} aria-pressed={rating === "up"} onClick={choose("up")} />
      <IconButton icon="thumbDown" label={words.reply.bad} aria-pressed={rating === "down"} onClick={choose("down")} />
    </span>
  );
}

function Action({ label, act }: { label: string; act(): void }): VNode {
  // The button goes once it is pressed, and the keyboard must not be left nowhere.
  const press = (): void => {
    act();
    focusInput();
  };
  return (
    <button type="button" class="button small" onClick={press}>
      {label}
    </button>
  );
}

/** How a reply ended, unless it was well. The server's own reason is left out, since it is about the agency's models. */
function Ending({ reply, canAct }: { reply: ChatMessage; canAct: boolean }): VNode | null {
  const { status, isCutShort } = reply.metadata ?? {};
  const isBroken = status === "failed" || status === "interrupted";
  if (!isBroken && !isCutShort) return null;
  return (
    <div class="ending">
      <p>{isCutShort ? words.reply.cutShort : status === "failed" ? words.reply.failed : words.reply.interrupted}</p>
      {canAct && isCutShort && <Action label={words.reply.continue} act={() => send(words.reply.continueMessage)} />}
      {canAct && isBroken && (
        <>
          <Action label={words.problems.retry} act={retryReply} />
          <Action label={words.reply.leaveMessage} act={() => update({ form: "message" })} />
        </>
      )}
    </div>
  );
}

export function Reply({ reply, isLast }: { reply: ChatMessage; isLast: boolean }): VNode {
  const [opened, onOpen] = useState<Passages>();
  const [isLive, isStaff, author] = [isStreaming(reply), isFromStaff(reply), nameAuthor(reply)];
  const sources = reply.parts.filter(isSource).sort((a, b) => numberOf(a) - numberOf(b));
  const canAct = isLast && !state.isBusy && isWithAssistant() && !state.config.isPaused && !findForm();
  const canRate = !isStaff && textOf(reply) !== "" && !reply.parts.some(isAsking);

  function drawPart(part: MessagePart): ComponentChildren {
    if (part.type === "dynamic-tool") return <ToolCall call={part} isLive={isLive} isLast={isLast} />;
    if (part.type !== "text" || !/\S/.test(part.text)) return null;
    return (
      <div class="bubble">
        <Markdown text={part.text} isGrowing={isLive} drawText={(text) => drawCitedText(text, { sources, onOpen })} />
      </div>
    );
  }

  return (
    <article
      class="reply"
      aria-label={isStaff ? fill(words.reply.from, { name: author }) : words.reply.label}
      aria-busy={isLive}
    >
      {reply.parts.map(drawPart)}
      {!isLive && sources.length > 0 && <SourceList sources={sources} onOpen={onOpen} />}
      <Ending reply={reply} canAct={canAct} />
      {!isLive && reply.metadata?.status !== "failed" && (
        <div class="byline">
          {isStaff && <Avatar name={author} />}
          <span>
            <bdi>{author}</bdi>
            {!isStaff && ` · ${words.reply.ai}`}
            {reply.metadata?.status === "stopped" && ` · ${words.reply.stopped}`}
          </span>
          {canRate && <Thumbs reply={reply} />}
        </div>
      )}
      {opened && <PassageSheet passages={opened} onClose={() => onOpen(undefined)} />}
    </article>
  );
}
