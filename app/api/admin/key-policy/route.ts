import { defineRoute } from "@/lib/core/http/define-route";
import { setKeyPolicy } from "@/lib/gateway/keys/manage-keys";
import { keyPolicySchema } from "@/lib/gateway/keys/schema";

export const PUT = defineRoute(
  { access: "admin", body: keyPolicySchema, returns: keyPolicySchema },
  (context, { body }) => setKeyPolicy(context, body),
);
