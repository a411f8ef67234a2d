import { listConnections, putConnection } from "@/lib/agency/sso/manage-connections";
import { connectionSchema, newConnectionSchema } from "@/lib/agency/sso/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { pageQuerySchema, pageSchema } from "@/lib/core/paging/schema";

export const GET = defineRoute(
  { access: "admin", query: pageQuerySchema, returns: pageSchema(connectionSchema) },
  (context, { query }) => listConnections(context, query),
);

export const PUT = defineRoute(
  {
    access: "admin",
    body: newConnectionSchema,
    returns: connectionSchema,
  },
  (context, { body }) => putConnection(context, body),
);
