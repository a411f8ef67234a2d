import { z } from "zod";
import { languageQuerySchema } from "@/lib/assistant/widgets/schema";
import { serveFrame } from "@/lib/assistant/widgets/serve-frame";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute(
  {
    access: "anyone",
    whileSuspended: true,
    params: z.object({ id: z.string() }),
    query: languageQuerySchema.extend({
      preview: z.string().optional().describe("With 1, only the setup screen may frame it."),
    }),
    returns: { "text/html": "The widget's chat, for a frame or as a page of its own." },
  },
  ({ tenant }, { params, query: { language, preview }, browserLanguage }) =>
    serveFrame(tenant, params.id, { language, browserLanguage, isPreview: preview === "1" }),
);
