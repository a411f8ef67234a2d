import { z } from "zod";
import { defineRoute } from "@/lib/http/define-route";
import { findOwnKeyId } from "@/lib/keys/manage-own-keys";
import { validateKey } from "@/lib/keys/validate-key";
import { providerIdSchema } from "@/lib/providers/schema";

export const POST = defineRoute(
  { access: "member", params: z.object({ provider: providerIdSchema }) },
  async (context, { params }) => validateKey(context, await findOwnKeyId(context, params.provider)),
);
