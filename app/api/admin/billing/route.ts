import { getBilling } from "@/lib/billing/get-billing";
import { billingViewSchema } from "@/lib/billing/schema";
import { defineRoute } from "@/lib/http/define-route";

export const GET = defineRoute({ access: "admin", returns: billingViewSchema }, getBilling);
