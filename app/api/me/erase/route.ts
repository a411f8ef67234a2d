import { defineRoute } from "@/lib/http/define-route";
import { deleteAccount } from "@/lib/leaving/delete-account";
import { accountDeletionSchema } from "@/lib/leaving/schema";

export const POST = defineRoute(
  { access: "member", whileSuspended: true, body: accountDeletionSchema },
  (context, { body }) => deleteAccount(context, body.password),
);
