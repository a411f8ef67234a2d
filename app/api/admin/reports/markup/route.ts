import { defineRoute } from "@/lib/http/define-route";
import { markupChangeSchema } from "@/lib/reports/schema";
import { setMarkup } from "@/lib/reports/set-markup";

export const PUT = defineRoute({ access: "admin", body: markupChangeSchema }, (context, { body }) =>
  setMarkup(context, body),
);
