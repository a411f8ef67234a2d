import { replaceRecoveryCodes } from "@/lib/agency/second-factor/manage-own-factor";
import { recoveryCodesSchema } from "@/lib/agency/second-factor/schema";
import { confirmationSchema } from "@/lib/core/auth/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  { access: "member", body: confirmationSchema, returns: recoveryCodesSchema },
  (context, { body }) => replaceRecoveryCodes(context, body),
);
