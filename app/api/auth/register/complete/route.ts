import { completeRegistration } from "@/lib/agency/members/register";
import { registrationSchema } from "@/lib/agency/members/schema";
import { signedInSchema } from "@/lib/core/auth/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  { access: "anyone", body: registrationSchema, status: 201, returns: signedInSchema },
  (context, { body }) => completeRegistration(context, body),
);
