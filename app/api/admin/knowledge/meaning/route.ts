import { chooseEmbedder, getEmbedderSettings } from "@/lib/assistant/knowledge/meaning/manage-embedder";
import { embedderChoiceSchema, embedderSettingsSchema } from "@/lib/assistant/knowledge/meaning/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "admin", returns: embedderSettingsSchema }, getEmbedderSettings);

export const PUT = defineRoute(
  { access: "admin", body: embedderChoiceSchema, returns: "nothing" },
  (context, { body }) => chooseEmbedder(context, body),
);
