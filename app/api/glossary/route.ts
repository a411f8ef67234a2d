import { asActor } from "@/lib/auth/context";
import { addGlossaryEntry, getGlossary } from "@/lib/glossary/manage-glossary";
import {
  glossaryEntrySchema,
  glossaryQuerySchema,
  glossarySchema,
  newGlossaryEntrySchema,
} from "@/lib/glossary/schema";
import { defineRoute } from "@/lib/http/define-route";

const glossary = { access: "member", feature: "summaries" } as const;

export const GET = defineRoute(
  { ...glossary, query: glossaryQuerySchema, returns: glossarySchema },
  (context, { query }) => getGlossary(asActor(context), query.summaryId),
);

export const POST = defineRoute(
  { ...glossary, body: newGlossaryEntrySchema, status: 201, returns: glossaryEntrySchema },
  (context, { body }) => addGlossaryEntry(context, body),
);
