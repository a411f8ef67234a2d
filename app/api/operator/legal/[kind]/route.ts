import { z } from "zod";
import { defineRoute } from "@/lib/core/http/define-route";
import { publishLegalDocument } from "@/lib/platform/legal/manage-legal-documents";
import { legalDraftSchema, legalKindSchema, publishedVersionSchema } from "@/lib/platform/legal/schema";

export const PUT = defineRoute(
  {
    access: "operator",
    params: z.object({ kind: legalKindSchema }),
    body: legalDraftSchema,
    returns: publishedVersionSchema,
  },
  (context, { params, body }) => publishLegalDocument(context, params.kind, body),
);
