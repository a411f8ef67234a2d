import { z } from "zod";
import { addSources, listSources } from "@/lib/assistant/knowledge/manage-sources";
import {
  acceptedSourceSchema,
  MAX_SOURCES_BYTES,
  newSourcesSchema,
  sourceQuerySchema,
  sourceSchema,
} from "@/lib/assistant/knowledge/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { pageSchema } from "@/lib/core/paging/schema";
import { idParamsSchema } from "@/lib/core/text/schema";

const base = { access: "manager", params: idParamsSchema } as const;

export const GET = defineRoute(
  { ...base, query: sourceQuerySchema, returns: pageSchema(sourceSchema) },
  (context, { params, query }) => listSources(context, params.id, query),
);

export const POST = defineRoute(
  {
    ...base,
    body: newSourcesSchema,
    maxBodyBytes: MAX_SOURCES_BYTES,
    status: 202,
    returns: z.object({ sources: z.array(acceptedSourceSchema) }),
  },
  (context, { params, body }) => addSources(context, params.id, body.sources),
);
