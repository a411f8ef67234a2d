import { z } from "zod";
import { defineRoute } from "@/lib/core/http/define-route";
import { idSchema } from "@/lib/core/text/schema";
import { createKeyLink, listKeyLinks } from "@/lib/gateway/keys/manage-key-links";
import { createdKeyLinkSchema, keyLinkSchema } from "@/lib/gateway/keys/schema";

export const GET = defineRoute({ access: "admin", returns: keyLinkSchema.array() }, listKeyLinks);

export const POST = defineRoute(
  { access: "admin", body: z.strictObject({ workspaceId: idSchema }), status: 201, returns: createdKeyLinkSchema },
  (context, { body }) => createKeyLink(context, body.workspaceId),
);
