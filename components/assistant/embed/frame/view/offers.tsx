/** @jsxImportSource preact */
// What stands just above the composer: the ways to reach a person, and how that stands.
import type { VNode } from "preact";
import { returnToAssistant } from "../chat/contact";
import { isAnswer } from "../chat/parts";
import { type FormKind, state, update } from "../state";
import { words } from "../words";
import { focusInput } from "./focus-input";
import { Icon, IconButton } from "./icon";

const opening = (form: FormKind) => () => {
  update({ form });
  focusInput();
};

export function LeadOffer(): VNode | null {
  const { config, profile, messages, leadOffer } = state;
  const decline = (): void => {
    update({ leadOffer: "declined" });
    focusInput();
  };
  if (leadOffer === "accepted")
    return (
      <p class="note">
        <Icon name="check" />
        {words.leadSaved}
      </p>
    );
  const hasAnswer = messages.some(isAnswer);
  if (config.leadForm !== "during" || !hasAnswer || leadOffer || profile?.hasLead || profile?.isKnown) return null;
  return (
    <div class="offer">
      <p>{words.leadOffer}</p>
      <button type="button" class="text-button" onClick={opening("lead")}>
        {words.leaveDetails}
      </button>
      <IconButton icon="close" label={words.noThanks} onClick={decline} />
    </div>
  );
}

export function PersonOffer(): VNode {
  return (
    <button type="button" class="quiet-button" onClick={opening("person")}>
      <Icon name="person" />
      {words.talkToPerson}
    </button>
  );
}

export function Waiting(): VNode {
  const { profile, config } = state;
  const goBack = (): void => {
    returnToAssistant();
    focusInput();
  };
  return (
    <div class="offer">
      <p class="whole">{words.willReply(profile?.email)}</p>
      {profile && !profile.email && (
        <button type="button" class="text-button" onClick={opening("email")}>
          {words.addEmail}
        </button>
      )}
      {config.assistant && (
        <button type="button" class="text-button" onClick={goBack}>
          {words.backToAssistant}
        </button>
      )}
    </div>
  );
}
