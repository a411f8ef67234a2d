import { confirmationSchema } from "@/lib/core/auth/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { deleteAccount } from "@/lib/platform/leaving/delete-account";

export const POST = defineRoute(
  { access: "member", whileSuspended: true, body: confirmationSchema, returns: "nothing" },
  (context, { body }) => deleteAccount(context, body.password),
);
