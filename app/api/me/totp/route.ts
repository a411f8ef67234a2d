import { beginSetup, getOwnFactor, removeOwnFactor } from "@/lib/agency/second-factor/manage-own-factor";
import { ownFactorSchema, setupSchema } from "@/lib/agency/second-factor/schema";
import { confirmationSchema } from "@/lib/core/auth/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "member", returns: ownFactorSchema }, getOwnFactor);

export const POST = defineRoute(
  {
    access: "arriving",
    whileSuspended: true,
    body: confirmationSchema,
    returns: setupSchema,
  },
  (context, { body }) => beginSetup(context, body),
);

export const DELETE = defineRoute(
  { access: "member", body: confirmationSchema, returns: "nothing" },
  (context, { body }) => removeOwnFactor(context, body),
);
