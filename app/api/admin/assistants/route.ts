import { assistantQuerySchema, newAssistantSchema } from "@/lib/assistant/assistants/input-schema";
import { createAssistant, listAssistants } from "@/lib/assistant/assistants/manage-assistants";
import { assistantSchema } from "@/lib/assistant/assistants/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { pageSchema } from "@/lib/core/paging/schema";

export const GET = defineRoute(
  { access: "admin", query: assistantQuerySchema, returns: pageSchema(assistantSchema) },
  (context, { query }) => listAssistants(context, query),
);

export const POST = defineRoute(
  { access: "admin", body: newAssistantSchema, status: 201, returns: assistantSchema.pick({ id: true }) },
  (context, { body }) => createAssistant(context, body),
);
