import { defineRoute } from "@/lib/http/define-route";
import { completeRegistration } from "@/lib/members/register";
import { registrationSchema } from "@/lib/members/schema";

export const POST = defineRoute({ access: "visitor", body: registrationSchema, status: 201 }, (context, { body }) =>
  completeRegistration(context, body),
);
