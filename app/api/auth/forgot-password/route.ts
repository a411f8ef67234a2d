import { defineRoute } from "@/lib/http/define-route";
import { requestAccountLink } from "@/lib/members/send-account-link";
import { emailOnlySchema } from "@/lib/text/schema";

export const POST = defineRoute(
  { access: "visitor", whileSuspended: true, body: emailOnlySchema },
  (context, { body }) => requestAccountLink(context, "reset", body.email),
);
