import { defineRoute } from "@/lib/http/define-route";
import { requestRegistration } from "@/lib/members/register";
import { emailOnlySchema } from "@/lib/text/schema";

export const POST = defineRoute({ access: "visitor", body: emailOnlySchema }, (context, { body }) =>
  requestRegistration(context, body.email),
);
