import { defineRoute } from "@/lib/core/http/define-route";
import { readLiveUsage } from "@/lib/gateway/usage/live-usage";

export const GET = defineRoute({ access: "admin" }, ({ tenant }) => readLiveUsage(tenant.id));
