import { defineRoute } from "@/lib/core/http/define-route";
import { readLiveUsage } from "@/lib/gateway/usage/live-usage";
import { liveUsageSchema } from "@/lib/gateway/usage/schema";

export const GET = defineRoute({ access: "admin", returns: liveUsageSchema }, ({ tenant }) => readLiveUsage(tenant.id));
