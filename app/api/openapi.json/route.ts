import { loadDocument } from "@/app/load-document";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute(
  { access: "anyone", returns: { "application/json": "An OpenAPI 3.1 document." } },
  async ({ tenant }) => Response.json(await loadDocument(tenant)),
);
