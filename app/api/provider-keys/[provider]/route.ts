import { z } from "zod";
import { defineRoute } from "@/lib/core/http/define-route";
import { deleteKey } from "@/lib/gateway/keys/manage-keys";
import { findOwnKeyId, saveOwnKey } from "@/lib/gateway/keys/manage-own-keys";
import { ownKeySchema, savedOwnKeySchema } from "@/lib/gateway/keys/schema";
import { providerIdSchema } from "@/lib/gateway/providers/schema";

const one = { access: "member", params: z.object({ provider: providerIdSchema }) } as const;

export const PUT = defineRoute(
  { ...one, body: ownKeySchema, returns: savedOwnKeySchema },
  (context, { params, body }) => saveOwnKey(context, params.provider, body),
);

export const DELETE = defineRoute({ ...one, returns: "nothing" }, async (context, { params }) =>
  deleteKey(context, await findOwnKeyId(context, params.provider)),
);
