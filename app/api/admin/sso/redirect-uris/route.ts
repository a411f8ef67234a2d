import { getRedirectUris } from "@/lib/agency/sso/manage-connections";
import { redirectUrisSchema } from "@/lib/agency/sso/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { workspaceQuerySchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  { access: "admin", query: workspaceQuerySchema, returns: redirectUrisSchema },
  (context, { query }) => getRedirectUris(context, query.workspaceId),
);
