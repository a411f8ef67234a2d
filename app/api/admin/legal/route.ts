import { z } from "zod";
import { defineRoute } from "@/lib/core/http/define-route";
import { acceptLegalDocuments, listAcceptedDocuments } from "@/lib/platform/legal/manage-legal-documents";
import { acceptedDocumentSchema, legalVersionsSchema } from "@/lib/platform/legal/schema";

export const GET = defineRoute({ access: "admin", returns: acceptedDocumentSchema.array() }, listAcceptedDocuments);

export const POST = defineRoute(
  { access: "owner", body: z.strictObject({ accepted: legalVersionsSchema }), returns: "nothing" },
  (context, { body }) => acceptLegalDocuments(context, body.accepted),
);
