import { defineRoute } from "@/lib/http/define-route";
import { readLiveUsage } from "@/lib/usage/live-usage";

export const GET = defineRoute({ access: "admin" }, ({ tenant }) => readLiveUsage(tenant.id));
