import { resetPassword } from "@/lib/agency/members/replace-password";
import { passwordResetSchema } from "@/lib/agency/members/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  { access: "visitor", whileSuspended: true, body: passwordResetSchema },
  (context, { body }) => resetPassword(context, body),
);
