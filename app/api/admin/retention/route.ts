import { defineRoute } from "@/lib/core/http/define-route";
import { setRetention } from "@/lib/platform/leaving/manage-retention";
import { retentionSchema } from "@/lib/platform/leaving/schema";

export const PUT = defineRoute(
  { access: "admin", body: retentionSchema, returns: retentionSchema },
  (context, { body }) => setRetention(context, body.days),
);
