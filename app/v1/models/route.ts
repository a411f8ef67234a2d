import { defineRoute } from "@/lib/http/define-route";
import { listApiModels } from "@/lib/openai-api/list-api-models";
import { apiModelListSchema } from "@/lib/openai-api/schema";

export const GET = defineRoute(
  { access: "api", summary: "List models", returns: apiModelListSchema },
  async (context) => ({
    object: "list",
    data: await listApiModels(context),
  }),
);
