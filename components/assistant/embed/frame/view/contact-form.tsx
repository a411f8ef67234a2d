/** @jsxImportSource preact */
import type { InputHTMLAttributes, VNode } from "preact";
import { useMemo } from "preact/hooks";
import { createId } from "@/components/assistant/chat/create-id";
import { handOff, leaveLead } from "../chat/contact";
import { words } from "../language";
import { type FormKind, state, update } from "../state";
import { countExcess, describeExcess } from "./composer";
import { focusInput } from "./focus-input";
import { Icon, IconButton } from "./icon";
import { PrivacyLink } from "./outside-link";
import { useAttempt } from "./use-attempt";

type FieldProps = Pick<InputHTMLAttributes, "required" | "maxLength" | "defaultValue"> & {
  label: string;
  name: "name" | "email" | "tel";
};

function Field({ label, name, ...input }: FieldProps): VNode {
  return (
    <label class="field">
      <span>
        {label} {!input.required && <span class="soft">{words.contact.optional}</span>}
      </span>
      <input
        type={name === "name" ? "text" : (name as "text")}
        dir={name === "name" ? undefined : "ltr"}
        name={name}
        autoComplete={name}
        {...input}
      />
    </label>
  );
}

/** It shares its text with the composer, so that what was typed is kept when the form opens, closes or reloads. */
function MessageField(): VNode {
  return (
    <label class="field">
      {words.composer.message}
      <textarea
        required
        rows={3}
        dir={state.draft ? "auto" : undefined}
        value={state.draft}
        onInput={({ currentTarget }) => update({ draft: currentTarget.value })}
      />
    </label>
  );
}

export function closeForm(): void {
  update({ form: undefined });
  focusInput();
}

/** Takes a lead, or hands the chat to a person. */
export function ContactForm({ kind, draft }: { kind: FormKind; draft: string }): VNode {
  const { config, profile, messages } = state;
  const { title, hint, submit } = words.forms[kind];
  const { isPending, problem, attempt } = useAttempt();
  const isLead = kind === "gate" || kind === "lead";
  const needsMessage = !isLead && (messages.length === 0 || (kind === "message" && !config.assistant));
  // The same text keeps its id, so that sending it again after a lost answer stores it once.
  const message = useMemo(() => ({ id: createId(), text: draft }), [draft]);
  const excess = needsMessage ? countExcess() : 0;

  function onSubmit(event: SubmitEvent): void {
    event.preventDefault();
    if (excess > 0) return;
    const values = new FormData(event.currentTarget as HTMLFormElement);
    const [name, email, phone] = ["name", "email", "tel"].map(
      (field) => String(values.get(field) ?? "").trim() || undefined,
    );
    void attempt(async () => {
      if (isLead) await leaveLead({ name, email: email ?? "", phone, consent: true });
      else await handOff({ name, email, message: needsMessage ? message : undefined });
      focusInput();
    });
  }

  return (
    <form class="card contact" aria-label={title} onSubmit={onSubmit}>
      <div class="card-heading">
        <div>
          <h2>{title}</h2>
          <p class="soft">{hint}</p>
        </div>
        {state.form && kind !== "gate" && <IconButton icon="close" label={words.contact.cancel} onClick={closeForm} />}
      </div>
      <Field label={words.contact.name} name="name" maxLength={100} defaultValue={profile?.name} />
      <Field
        label={words.contact.email}
        name="email"
        maxLength={254}
        required={isLead || kind === "email"}
        defaultValue={profile?.email ?? ""}
      />
      {isLead && config.asksPhone && <Field label={words.contact.phone} name="tel" maxLength={40} />}
      {needsMessage && <MessageField />}
      {isLead && (
        <label class="consent">
          <input type="checkbox" required />
          <span dir="auto">
            {config.consentText} <PrivacyLink />
          </span>
        </label>
      )}
      {(excess > 0 || problem) && (
        <p class="problem" role="alert">
          {excess > 0 ? describeExcess(excess) : problem}
        </p>
      )}
      <button type="submit" class="button primary" aria-disabled={isPending}>
        {isPending && <Icon name="spinner" />}
        {submit}
      </button>
    </form>
  );
}
