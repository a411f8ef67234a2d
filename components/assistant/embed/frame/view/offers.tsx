/** @jsxImportSource preact */
// What stands just above the composer: the ways to reach a person, and how that stands.
import type { VNode } from "preact";
import { promiseReply, returnToAssistant } from "../chat/contact";
import { isAnswer } from "../chat/parts";
import { words } from "../language";
import { type FormKind, state, update } from "../state";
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
        {words.offers.leadSaved}
      </p>
    );
  const hasAnswer = messages.some(isAnswer);
  if (config.leadForm !== "during" || !hasAnswer || leadOffer || profile?.hasLead || profile?.isKnown) return null;
  return (
    <div class="offer">
      <p>{words.offers.lead}</p>
      <button type="button" class="text-button" onClick={opening("lead")}>
        {words.offers.leaveDetails}
      </button>
      <IconButton icon="close" label={words.offers.noThanks} onClick={decline} />
    </div>
  );
}

export function PersonOffer(): VNode {
  return (
    <button type="button" class="quiet-button" onClick={opening("person")}>
      <Icon name="person" />
      {words.offers.talkToPerson}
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
      <p class="whole">{promiseReply(profile?.email)}</p>
      {profile && !profile.email && (
        <button type="button" class="text-button" onClick={opening("email")}>
          {words.offers.addEmail}
        </button>
      )}
      {config.assistant && (
        <button type="button" class="text-button" onClick={goBack}>
          {words.offers.backToAssistant}
        </button>
      )}
    </div>
  );
}
