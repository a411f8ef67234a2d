import { listAlerts } from "@/lib/agency/alerts/manage-alerts";
import { alertListSchema } from "@/lib/agency/alerts/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "member", returns: alertListSchema }, listAlerts);
