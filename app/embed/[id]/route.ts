import { z } from "zod";
import { serveFrame } from "@/lib/assistant/widgets/serve-frame";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute(
  {
    access: "anyone",
    whileSuspended: true,
    params: z.object({ id: z.string() }),
    query: z.object({ preview: z.string().optional().describe("With 1, only the setup screen may frame it.") }),
    returns: { "text/html": "The widget's chat, for a frame or as a page of its own." },
  },
  ({ tenant }, { params, query }) => serveFrame(tenant, params.id, query.preview === "1"),
);
