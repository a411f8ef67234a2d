import { confirmSetup } from "@/lib/agency/second-factor/manage-own-factor";
import { codeOnlySchema, recoveryCodesSchema } from "@/lib/agency/second-factor/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  { access: "arriving", whileSuspended: true, body: codeOnlySchema, returns: recoveryCodesSchema },
  (context, { body }) => confirmSetup(context, body.code),
);
