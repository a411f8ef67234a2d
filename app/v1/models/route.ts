import { listApiModels } from "@/lib/assistant/openai-api/list-api-models";
import { apiModelListSchema } from "@/lib/assistant/openai-api/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "api", returns: apiModelListSchema }, async (context) => ({
  object: "list" as const,
  data: await listApiModels(context),
}));
