import { defineRoute } from "@/lib/http/define-route";
import { setRetention } from "@/lib/leaving/manage-retention";
import { retentionSchema } from "@/lib/leaving/schema";

export const PUT = defineRoute({ access: "admin", body: retentionSchema }, (context, { body }) =>
  setRetention(context, body.days),
);
