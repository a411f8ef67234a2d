import { linkTokenSchema } from "@/lib/agency/members/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { redeemKeyLink } from "@/lib/gateway/keys/manage-key-links";
import { newKeySchema, redeemedKeySchema } from "@/lib/gateway/keys/schema";

export const POST = defineRoute(
  { access: "anyone", body: newKeySchema.extend({ token: linkTokenSchema }), status: 201, returns: redeemedKeySchema },
  (context, { body }) => redeemKeyLink(context, body.token, body),
);
