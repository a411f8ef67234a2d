import { signInSchema } from "@/lib/core/auth/schema";
import { signIn } from "@/lib/core/auth/sign-in";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute({ access: "visitor", whileSuspended: true, body: signInSchema }, (context, { body }) =>
  signIn(context, body),
);
