import { z } from "zod";
import { defineRoute } from "@/lib/core/http/define-route";
import { findOwnKeyId } from "@/lib/gateway/keys/manage-own-keys";
import { keyCheckSchema } from "@/lib/gateway/keys/schema";
import { validateKey } from "@/lib/gateway/keys/validate-key";
import { providerIdSchema } from "@/lib/gateway/providers/schema";

export const POST = defineRoute(
  { access: "member", params: z.object({ provider: providerIdSchema }), returns: keyCheckSchema },
  async (context, { params }) => validateKey(context, await findOwnKeyId(context, params.provider)),
);
