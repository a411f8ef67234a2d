/** @jsxImportSource preact */
import type { VNode } from "preact";
import { send } from "../chat/send";
import { openChat } from "../chat/switch-chat";
import { fill, words } from "../language";
import { state } from "../state";
import { focusInput } from "./focus-input";
import { Icon } from "./icon";
import { Markdown } from "./markdown";
import { PrivacyLink } from "./outside-link";

/** Stands at the top of every chat, before the visitor has said anything. */
export function Welcome(): VNode {
  const { brand, assistant, greeting } = state.config;
  return (
    <>
      <div class="welcome">
        {brand.logoUrl && (
          <picture>
            {brand.darkLogoUrl && <source media="(prefers-color-scheme: dark)" srcset={brand.darkLogoUrl} />}
            <img src={brand.logoUrl} alt={brand.name} />
          </picture>
        )}
        <p>
          {fill(assistant ? words.welcome.disclosure : words.welcome.disclosureWithoutAi, { brand: brand.name })}{" "}
          <PrivacyLink />
        </p>
      </div>
      {assistant && greeting && (
        <div class="reply">
          <div class="bubble">
            <Markdown text={greeting} />
          </div>
          <div class="byline">
            <span>
              <bdi>{assistant.name}</bdi> · {words.reply.ai}
            </span>
          </div>
        </div>
      )}
    </>
  );
}

export function Starters(): VNode | null {
  const prompts = state.config.assistant?.starterPrompts ?? [];
  const choose = (prompt: string): void => {
    send(prompt);
    focusInput();
  };
  if (prompts.length === 0) return null;
  return (
    <ul class="starters" aria-label={words.welcome.suggestions}>
      {prompts.map((prompt) => (
        <li key={prompt}>
          <button type="button" dir="auto" onClick={() => choose(prompt)}>
            {prompt}
          </button>
        </li>
      ))}
    </ul>
  );
}

export function EarlierChats(): VNode | null {
  const choose = (id: string): void => {
    openChat(id);
    focusInput();
  };
  if (state.earlierChats.length === 0) return null;
  return (
    <nav class="earlier" aria-label={words.welcome.earlierChats}>
      <h2>{words.welcome.earlierChats}</h2>
      {state.earlierChats.map(({ id, title }) => (
        <button key={id} type="button" class="row" onClick={() => choose(id)}>
          <bdi>{title}</bdi>
          <Icon name="next" />
        </button>
      ))}
    </nav>
  );
}
