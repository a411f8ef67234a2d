import { changePassword } from "@/lib/agency/members/replace-password";
import { passwordChangeSchema } from "@/lib/agency/members/schema";
import { signedInSchema } from "@/lib/core/auth/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const PUT = defineRoute(
  { access: "anyone", checksItself: "session", body: passwordChangeSchema, returns: signedInSchema },
  (context, { body }) => changePassword(context, body),
);
