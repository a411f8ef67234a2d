import { getQuota } from "@/lib/assistant/knowledge/manage-bases";
import { quotaSchema } from "@/lib/assistant/knowledge/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "admin", returns: quotaSchema }, getQuota);
