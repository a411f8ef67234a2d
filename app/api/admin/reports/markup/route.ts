import { defineRoute } from "@/lib/core/http/define-route";
import { markupChangeSchema } from "@/lib/gateway/reports/schema";
import { setMarkup } from "@/lib/gateway/reports/set-markup";

export const PUT = defineRoute({ access: "admin", body: markupChangeSchema, returns: "nothing" }, (context, { body }) =>
  setMarkup(context, body),
);
