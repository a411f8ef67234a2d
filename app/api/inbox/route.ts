import { listInbox } from "@/lib/assistant/inbox/read-inbox";
import { inboxPageSchema, inboxQuerySchema } from "@/lib/assistant/inbox/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute(
  { access: "manager", query: inboxQuerySchema, returns: inboxPageSchema },
  (context, { query }) => listInbox(context, query),
);
