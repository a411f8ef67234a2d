import { cancelAddressChange, requestAddressChange } from "@/lib/agency/account/change-address";
import { addressChangeSchema } from "@/lib/agency/account/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  { access: "member", body: addressChangeSchema, returns: "nothing" },
  (context, { body }) => requestAddressChange(context, body),
);

export const DELETE = defineRoute({ access: "member", returns: "nothing" }, cancelAddressChange);
