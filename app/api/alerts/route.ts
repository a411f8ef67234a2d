import { listAlerts } from "@/lib/agency/alerts/manage-alerts";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "member" }, listAlerts);
