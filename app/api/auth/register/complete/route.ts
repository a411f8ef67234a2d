import { completeRegistration } from "@/lib/agency/members/register";
import { registrationSchema } from "@/lib/agency/members/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute({ access: "visitor", body: registrationSchema, status: 201 }, (context, { body }) =>
  completeRegistration(context, body),
);
