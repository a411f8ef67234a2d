import { z } from "zod";
import { confirmAddressChange } from "@/lib/agency/account/change-address";
import { linkTokenSchema } from "@/lib/agency/members/schema";
import { memberSchema } from "@/lib/core/auth/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  { access: "member", body: z.strictObject({ token: linkTokenSchema }), returns: memberSchema },
  (context, { body }) => confirmAddressChange(context, body.token),
);
