/** @jsxImportSource preact */
import type { VNode } from "preact";
import { enqueue } from "../chat/queue";
import { dropMailedLink, resume } from "../chat/switch-chat";
import { words } from "../language";
import { findForm, isWithAssistant, mustSignIn, state } from "../state";
import { Composer } from "./composer";
import { ContactForm } from "./contact-form";
import { focusInput } from "./focus-input";
import { IconButton } from "./icon";
import { LeadOffer, PersonOffer, Waiting } from "./offers";
import { useAttempt } from "./use-attempt";

/** A mail scanner opens links too, so only this button spends one. */
function MailedLink(): VNode {
  const { isPending, problem, attempt } = useAttempt();
  return (
    <section class="card contact" aria-label={words.mailedLink.title}>
      <div class="card-heading">
        <div>
          <h2>{words.mailedLink.title}</h2>
          <p class="soft">{words.mailedLink.hint}</p>
        </div>
        <IconButton icon="close" label={words.contact.cancel} onClick={dropMailedLink} />
      </div>
      {problem && (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
      <button
        type="button"
        class="button primary"
        aria-disabled={isPending}
        onClick={() => attempt(() => resume().then(focusInput))}
      >
        {words.mailedLink.open}
      </button>
    </section>
  );
}

function Controls(): VNode {
  const { config, handling, resumeToken, isLoading, draft } = state;
  const form = findForm();
  if (resumeToken) return <MailedLink />;
  if (config.isPaused || mustSignIn())
    return <p class="closed">{config.isPaused ? words.problems.paused : words.problems.signIn}</p>;
  // Until a returning visitor has been read, it is not known whether they have filled the form in.
  if (form && !isLoading) return <ContactForm key={form} kind={form} draft={draft} />;
  return (
    <>
      {isWithAssistant() && <LeadOffer />}
      {handling?.handler === "waiting" && <Waiting />}
      <Composer draft={draft} />
      {isWithAssistant() && config.offersPerson && <PersonOffer />}
    </>
  );
}

export function Footer(): VNode {
  const { problem, config } = state;
  const retry = (): void => {
    if (problem?.task) enqueue(problem.task);
    focusInput();
  };
  return (
    <div class="footer">
      {problem && !config.isPaused && (
        <div class="problem" role="alert">
          <p>{problem.text}</p>
          {problem.task && (
            <button type="button" class="button small" onClick={retry}>
              {words.problems.retry}
            </button>
          )}
        </div>
      )}
      <Controls />
    </div>
  );
}
