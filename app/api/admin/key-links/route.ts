import { z } from "zod";
import { defineRoute } from "@/lib/http/define-route";
import { createKeyLink, listKeyLinks } from "@/lib/keys/manage-key-links";
import { idSchema } from "@/lib/text/schema";

export const GET = defineRoute({ access: "admin" }, listKeyLinks);

export const POST = defineRoute(
  { access: "admin", body: z.strictObject({ workspaceId: idSchema }), status: 201 },
  (context, { body }) => createKeyLink(context, body.workspaceId),
);
