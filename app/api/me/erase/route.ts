import { defineRoute } from "@/lib/core/http/define-route";
import { deleteAccount } from "@/lib/platform/leaving/delete-account";
import { accountDeletionSchema } from "@/lib/platform/leaving/schema";

export const POST = defineRoute(
  { access: "member", whileSuspended: true, body: accountDeletionSchema, returns: "nothing" },
  (context, { body }) => deleteAccount(context, body.password),
);
