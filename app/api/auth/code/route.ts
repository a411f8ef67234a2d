import { codeOnlySchema } from "@/lib/agency/second-factor/schema";
import { giveCode } from "@/lib/agency/sign-in/give-code";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  {
    access: "arriving",
    whileSuspended: true,
    body: codeOnlySchema,
    returns: "nothing",
  },
  (context, { body }) => giveCode(context, body.code),
);
