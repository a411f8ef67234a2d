import { defineRoute } from "@/lib/core/http/define-route";
import { getModelSettings, setFallbacks } from "@/lib/gateway/models/manage-model-settings";
import { fallbacksSchema, storedFallbacksSchema } from "@/lib/gateway/models/schema";

export const GET = defineRoute({ access: "admin", returns: storedFallbacksSchema }, async (context) => ({
  models: (await getModelSettings(context)).fallbacks,
}));

export const PUT = defineRoute(
  { access: "admin", body: fallbacksSchema, returns: storedFallbacksSchema },
  (context, { body }) => setFallbacks(context, body.models),
);
