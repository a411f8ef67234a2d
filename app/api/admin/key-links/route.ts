import { z } from "zod";
import { defineRoute } from "@/lib/core/http/define-route";
import { idSchema } from "@/lib/core/text/schema";
import { createKeyLink, listKeyLinks } from "@/lib/gateway/keys/manage-key-links";

export const GET = defineRoute({ access: "admin" }, listKeyLinks);

export const POST = defineRoute(
  { access: "admin", body: z.strictObject({ workspaceId: idSchema }), status: 201 },
  (context, { body }) => createKeyLink(context, body.workspaceId),
);
