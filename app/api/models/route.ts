import { z } from "zod";
import { defineRoute } from "@/lib/http/define-route";
import { listModelChoices } from "@/lib/models/list-model-choices";
import { idSchema } from "@/lib/text/schema";

export const GET = defineRoute(
  { access: "member", query: z.object({ workspaceId: idSchema.optional() }) },
  (context, { query }) => listModelChoices(context, query.workspaceId),
);
