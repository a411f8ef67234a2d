import { endSessions, listSessions } from "@/lib/agency/account/manage-sessions";
import { sessionQuerySchema, sessionSchema } from "@/lib/agency/account/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { pageSchema } from "@/lib/core/paging/schema";

export const GET = defineRoute(
  { access: "member", query: sessionQuerySchema, returns: pageSchema(sessionSchema) },
  (context, { query }) => listSessions(context, query),
);

export const DELETE = defineRoute({ access: "member", returns: "nothing" }, (context) => endSessions(context));
