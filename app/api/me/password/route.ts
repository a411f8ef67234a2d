import { defineRoute } from "@/lib/http/define-route";
import { changePassword } from "@/lib/members/replace-password";
import { passwordChangeSchema } from "@/lib/members/schema";

export const PUT = defineRoute(
  { access: "visitor", checksItself: "session", body: passwordChangeSchema },
  (context, { body }) => changePassword(context, body),
);
