import { getClientDocument } from "@/lib/assistant/tool-servers/oauth/own-client";
import { clientDocumentSchema } from "@/lib/assistant/tool-servers/oauth/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "anyone", returns: clientDocumentSchema }, ({ tenant }, { hostname }) =>
  getClientDocument(tenant, hostname),
);
