import { requestRegistration } from "@/lib/agency/members/register";
import { defineRoute } from "@/lib/core/http/define-route";
import { emailOnlySchema } from "@/lib/core/text/schema";

export const POST = defineRoute({ access: "anyone", body: emailOnlySchema, returns: "nothing" }, (context, { body }) =>
  requestRegistration(context, body.email),
);
