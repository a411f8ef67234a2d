import { z } from "zod";
import { defineRoute } from "@/lib/http/define-route";
import { acceptLegalDocuments, listAcceptedDocuments } from "@/lib/legal/manage-legal-documents";
import { legalVersionsSchema } from "@/lib/legal/schema";

export const GET = defineRoute({ access: "admin" }, listAcceptedDocuments);

export const POST = defineRoute(
  { access: "owner", body: z.strictObject({ accepted: legalVersionsSchema }) },
  (context, { body }) => acceptLegalDocuments(context, body.accepted),
);
