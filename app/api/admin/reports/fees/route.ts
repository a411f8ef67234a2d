import { defineRoute } from "@/lib/core/http/define-route";
import { setFees } from "@/lib/gateway/reports/manage-fees";
import { feesChangeSchema } from "@/lib/gateway/reports/schema";

export const PUT = defineRoute({ access: "admin", body: feesChangeSchema, returns: "nothing" }, (context, { body }) =>
  setFees(context, body),
);
