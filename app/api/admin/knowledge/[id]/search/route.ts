import { z } from "zod";
import { passageSchema, searchSchema } from "@/lib/assistant/knowledge/schema";
import { trySearch } from "@/lib/assistant/knowledge/search-knowledge";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  {
    access: "manager",
    params: idParamsSchema,
    body: searchSchema,
    returns: z.object({ passages: z.array(passageSchema) }),
  },
  (context, { params, body, signal }) => trySearch(context, params.id, body, signal),
);
