import { defineRoute } from "@/lib/http/define-route";
import { redeemKeyLink } from "@/lib/keys/manage-key-links";
import { newKeySchema } from "@/lib/keys/schema";
import { linkTokenSchema } from "@/lib/members/schema";

export const POST = defineRoute(
  { access: "visitor", body: newKeySchema.extend({ token: linkTokenSchema }), status: 201 },
  (context, { body }) => redeemKeyLink(context, body.token, body),
);
