import { defineRoute } from "@/lib/core/http/define-route";
import { cancelPendingChange } from "@/lib/platform/billing/switch-plan";

export const DELETE = defineRoute({ access: "owner", returns: "nothing" }, cancelPendingChange);
