import { defineRoute } from "@/lib/core/http/define-route";
import { setMarkup } from "@/lib/gateway/reports/manage-fees";
import { markupChangeSchema } from "@/lib/gateway/reports/schema";

export const PUT = defineRoute({ access: "admin", body: markupChangeSchema, returns: "nothing" }, (context, { body }) =>
  setMarkup(context, body),
);
