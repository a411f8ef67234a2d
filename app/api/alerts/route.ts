import { listAlerts } from "@/lib/alerts/manage-alerts";
import { defineRoute } from "@/lib/http/define-route";

export const GET = defineRoute({ access: "member" }, listAlerts);
