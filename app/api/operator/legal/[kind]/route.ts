import { z } from "zod";
import { defineRoute } from "@/lib/http/define-route";
import { publishLegalDocument } from "@/lib/legal/manage-legal-documents";
import { legalDraftSchema, legalKindSchema } from "@/lib/legal/schema";

export const PUT = defineRoute(
  { access: "operator", params: z.object({ kind: legalKindSchema }), body: legalDraftSchema },
  (context, { params, body }) => publishLegalDocument(context, params.kind, body),
);
