import { getBilling } from "@/lib/billing/get-billing";
import { defineRoute } from "@/lib/http/define-route";

export const GET = defineRoute({ access: "admin" }, getBilling);
