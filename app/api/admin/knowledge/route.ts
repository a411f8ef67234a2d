import { z } from "zod";
import { createBase, listBases } from "@/lib/assistant/knowledge/manage-bases";
import { baseQuerySchema, baseSchema, newBaseSchema } from "@/lib/assistant/knowledge/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { pageSchema } from "@/lib/core/paging/schema";

export const GET = defineRoute(
  { access: "manager", query: baseQuerySchema, returns: pageSchema(baseSchema) },
  (context, { query }) => listBases(context, query),
);

export const POST = defineRoute(
  { access: "manager", body: newBaseSchema, status: 201, returns: z.object({ id: z.string() }) },
  (context, { body }) => createBase(context, body),
);
