import { signOut } from "@/lib/auth/sign-out";
import { defineRoute } from "@/lib/http/define-route";

export const POST = defineRoute({ access: "visitor", whileSuspended: true }, (context) =>
  signOut(context, context.bearerToken),
);
