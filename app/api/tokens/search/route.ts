import { searchApiTokens } from "@/lib/core/api-tokens/manage-api-tokens";
import { apiTokenQuerySchema, apiTokenSchema } from "@/lib/core/api-tokens/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { pageSchema } from "@/lib/core/paging/schema";

export const GET = defineRoute(
  {
    access: "member",
    query: apiTokenQuerySchema,
    returns: pageSchema(apiTokenSchema),
  },
  (context, { query }) => searchApiTokens(context, query),
);
