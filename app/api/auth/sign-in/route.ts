import { signInSchema } from "@/lib/auth/schema";
import { signIn } from "@/lib/auth/sign-in";
import { defineRoute } from "@/lib/http/define-route";

export const POST = defineRoute({ access: "visitor", whileSuspended: true, body: signInSchema }, (context, { body }) =>
  signIn(context, body),
);
