import { defineRoute } from "@/lib/core/http/define-route";
import { getBilling } from "@/lib/platform/billing/get-billing";
import { billingViewSchema } from "@/lib/platform/billing/schema";

export const GET = defineRoute({ access: "admin", returns: billingViewSchema }, getBilling);
