import { relayAnswer } from "@/lib/assistant/tool-servers/oauth/relay-answer";
import { callbackQuerySchema } from "@/lib/assistant/tool-servers/oauth/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute(
  { access: "anyone", query: callbackQuerySchema, returns: "redirect" },
  ({ tenant }, { hostname, query }) => relayAnswer(tenant, hostname, query),
);
