import type { OperationText, Subject } from "./subject";
import { account } from "./subjects/account";
import { assistants } from "./subjects/assistants";
import { billing } from "./subjects/billing";
import { chat } from "./subjects/chat";
import { claims } from "./subjects/claims";
import { clients } from "./subjects/clients";
import { conversations } from "./subjects/conversations";
import { data } from "./subjects/data";
import { errors } from "./subjects/errors";
import { inbox } from "./subjects/inbox";
import { insights } from "./subjects/insights";
import { keys } from "./subjects/keys";
import { knowledge } from "./subjects/knowledge";
import { models } from "./subjects/models";
import { openai } from "./subjects/openai";
import { operator } from "./subjects/operator";
import { people } from "./subjects/people";
import { prompts } from "./subjects/prompts";
import { service } from "./subjects/service";
import { sharing } from "./subjects/sharing";
import { signIn } from "./subjects/sign-in";
import { site } from "./subjects/site";
import { sso } from "./subjects/sso";
import { statements } from "./subjects/statements";
import { summaries } from "./subjects/summaries";
import { tokens } from "./subjects/tokens";
import { toolSignIn } from "./subjects/tool-sign-in";
import { tools } from "./subjects/tools";
import { usage } from "./subjects/usage";
import { visitors } from "./subjects/visitors";
import { webhooks } from "./subjects/webhooks";
import { widgets } from "./subjects/widgets";

/** In the order of the table of contents. A subject's key is its tag, and the end of its page's address. */
export const SUBJECT_GROUPS: Record<string, Record<string, Subject>> = {
  "Getting started": { errors, "sign-in": signIn, tokens },
  Chatting: { chat, conversations, sharing, openai },
  "Building assistants": { assistants, knowledge, prompts, tools, "tool-sign-in": toolSignIn },
  "On a website": { widgets, visitors, inbox, insights, webhooks },
  "The agency": { clients, people, account, sso, site, data },
  "Models and money": { keys, models, usage, statements, billing },
  Summaries: { summaries, claims },
  "The deployment": { operator, service },
};

type Found = { subjectId: string; subject: Subject; text: OperationText; place: number };

const TEXTS = new Map<string, Found>(
  Object.values(SUBJECT_GROUPS)
    .flatMap((subjects) => Object.entries(subjects))
    .flatMap(([subjectId, subject]) =>
      Object.entries(subject.operations).map(
        ([route, text], place) => [route, { subjectId, subject, text, place }] as const,
      ),
    ),
);

/** A route that no subject describes is still shown, on the last page, but a test fails until it is described. */
export function findText(route: string): Found {
  return TEXTS.get(route) ?? { subjectId: "service", subject: service, text: { summary: route }, place: TEXTS.size };
}
