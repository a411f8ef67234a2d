import { defineRoute } from "@/lib/core/http/define-route";
import { listScopes } from "@/lib/gateway/prompts/manage-prompt";
import { scopeListSchema } from "@/lib/gateway/prompts/schema";

export const GET = defineRoute({ access: "prompts", returns: scopeListSchema }, listScopes);
