import { defineRoute } from "@/lib/http/define-route";
import { resetPassword } from "@/lib/members/replace-password";
import { passwordResetSchema } from "@/lib/members/schema";

export const POST = defineRoute(
  { access: "visitor", whileSuspended: true, body: passwordResetSchema },
  (context, { body }) => resetPassword(context, body),
);
