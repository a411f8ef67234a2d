import { listOfferedAssistants } from "@/lib/assistant/assistants/offer-assistants";
import { assistantMenuSchema } from "@/lib/assistant/assistants/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { workspaceQuerySchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  { access: "member", query: workspaceQuerySchema, returns: assistantMenuSchema },
  async (context, { query }) => ({ assistants: await listOfferedAssistants(context, query.workspaceId) }),
);
