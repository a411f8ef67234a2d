import { defineRoute } from "@/lib/http/define-route";
import { requestRegistration } from "@/lib/members/register";
import { linkRequestSchema } from "@/lib/members/schema";

export const POST = defineRoute({ access: "visitor", body: linkRequestSchema }, (context, { body }) =>
  requestRegistration(context, body.email),
);
