import { getVisitorRetention, setVisitorRetention } from "@/lib/assistant/visitor-data/manage-retention";
import {
  visitorRetentionChangeSchema,
  visitorRetentionQuerySchema,
  visitorRetentionSchema,
} from "@/lib/assistant/visitor-data/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute(
  { access: "manager", query: visitorRetentionQuerySchema, returns: visitorRetentionSchema },
  (context, { query }) => getVisitorRetention(context, query),
);

export const PUT = defineRoute(
  { access: "manager", body: visitorRetentionChangeSchema, returns: visitorRetentionSchema },
  (context, { body }) => setVisitorRetention(context, body),
);
