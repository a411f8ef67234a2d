import { signIn } from "@/lib/agency/sign-in/sign-in";
import { signedInSchema, signInSchema } from "@/lib/core/auth/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  { access: "anyone", whileSuspended: true, body: signInSchema, returns: signedInSchema },
  (context, { body }) => signIn(context, body),
);
