import { requestAccountLink } from "@/lib/agency/members/send-account-link";
import { defineRoute } from "@/lib/core/http/define-route";
import { emailOnlySchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  { access: "anyone", whileSuspended: true, body: emailOnlySchema, returns: "nothing" },
  (context, { body }) => requestAccountLink(context, "reset", body.email),
);
