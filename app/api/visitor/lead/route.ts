import { leadInputSchema } from "@/lib/assistant/inbox/schema";
import { submitLead } from "@/lib/assistant/inbox/submit-lead";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute({ access: "visitor", body: leadInputSchema, returns: "nothing" }, (context, { body }) =>
  submitLead(context, body),
);
