import { defineRoute } from "@/lib/http/define-route";
import { linkRequestSchema } from "@/lib/members/schema";
import { requestAccountLink } from "@/lib/members/send-account-link";

export const POST = defineRoute(
  { access: "visitor", whileSuspended: true, body: linkRequestSchema },
  (context, { body }) => requestAccountLink(context, "reset", body.email),
);
