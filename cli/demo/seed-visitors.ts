import { rateReply } from "@/lib/assistant/chat/manage-conversations";
import { respondWithReply } from "@/lib/assistant/chat/respond-with-reply";
import { handOff } from "@/lib/assistant/inbox/hand-off";
import { mailNextMember } from "@/lib/assistant/inbox/mail-staff";
import { submitLead } from "@/lib/assistant/inbox/submit-lead";
import { defineTaskJob } from "@/lib/assistant/knowledge/define-task-job";
import { indexing } from "@/lib/assistant/knowledge/index/take-indexing-turn";
import { admitVisitor } from "@/lib/assistant/visitors/admit-visitor";
import { sendVisitorMessage } from "@/lib/assistant/visitors/send-visitor-message";
import type { Widget } from "@/lib/assistant/widgets/schema";
import { requireVisitor } from "@/lib/core/auth/visitor-token";
import { runJob } from "@/lib/core/infra/jobs";
import { log } from "@/lib/core/infra/log";
import { visit } from "./enter-site";

/** A visitor's one question, and what they do after the reply. `lead` and `handoff` are addresses that they leave. */
type Visit = { path: string; question: string; rating?: "up" | "down"; lead?: string; handoff?: string };

const VISITS: Visit[] = [
  { path: "/visit", question: "Are you open on Saturdays?", rating: "up" },
  { path: "/treatments", question: "How much is a crown?", rating: "up", lead: "new.patient@example.com" },
  { path: "/treatments", question: "Do you offer braces?", rating: "down" },
  { path: "/", question: "do you offer braces" },
  { path: "/", question: "Do you accept my insurance?", handoff: "visitor@example.com" },
];

async function playVisit(widget: Widget, { path, question, rating, lead, handoff }: Visit): Promise<void> {
  const site = await visit(widget.pageUrl);
  const { accessToken } = await admitVisitor({ ...site, bearerToken: undefined }, widget.id);
  const visitor = { ...(await requireVisitor(site.tenant, accessToken)), clientAddress: site.clientAddress };
  const id = crypto.randomUUID();
  const pageUrl = widget.origins[0] + path;
  const reply = await sendVisitorMessage(visitor, {
    id,
    pageUrl,
    message: { id: crypto.randomUUID(), role: "user", parts: [{ type: "text", text: question }] },
  });
  await respondWithReply(reply).text();
  if (rating) await rateReply(visitor, id, { messageId: reply.id, rating });
  if (lead) await submitLead(visitor, { email: lead, consent: true, pageUrl });
  if (handoff) await handOff(visitor, id, { email: handoff, pageUrl });
}

/** Left to the worker, the mail about the waiting visitor would be logged in the middle of the demo's greeting. */
async function settleStaffMail(): Promise<void> {
  const { level } = log();
  log().level = "silent";
  try {
    while (await mailNextMember());
  } finally {
    log().level = level;
  }
}

/** Gives the inbox, the leads and the insights something to show, through the use cases that the widget calls. */
export async function seedVisitors(widget: Widget): Promise<void> {
  // The job worker has not started yet, and the visitors need their answers now.
  const indexJob = defineTaskJob(indexing, async () => {});
  await runJob(indexJob, {});
  await Promise.all(VISITS.map((each) => playVisit(widget, each)));
  await settleStaffMail();
}
