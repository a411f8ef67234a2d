import { serveSourceFile } from "@/lib/assistant/citations/serve-source-file";
import { sourceParamsSchema } from "@/lib/assistant/knowledge/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute(
  {
    access: "member",
    params: sourceParamsSchema,
    returns: {
      "application/pdf": "A PDF of the assistant's knowledge, to be shown.",
      "application/octet-stream": "Any other file, to be saved.",
    },
  },
  (context, { params }) => serveSourceFile(context, params),
);
