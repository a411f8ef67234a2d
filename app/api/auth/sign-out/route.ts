import { signOut } from "@/lib/core/auth/sign-out";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute({ access: "anyone", whileSuspended: true, returns: "nothing" }, (context) =>
  signOut(context, context.bearerToken),
);
