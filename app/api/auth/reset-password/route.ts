import { resetPassword } from "@/lib/agency/members/replace-password";
import { passwordResetSchema } from "@/lib/agency/members/schema";
import { signedInSchema } from "@/lib/core/auth/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  { access: "anyone", whileSuspended: true, body: passwordResetSchema, returns: signedInSchema },
  (context, { body }) => resetPassword(context, body),
);
