import { asActor } from "@/lib/core/auth/context";
import { defineRoute } from "@/lib/core/http/define-route";
import { addGlossaryEntry, getGlossary } from "@/lib/summaries/glossary/manage-glossary";
import {
  glossaryEntrySchema,
  glossaryQuerySchema,
  glossarySchema,
  newGlossaryEntrySchema,
} from "@/lib/summaries/glossary/schema";

const glossary = { access: "member", feature: "summaries" } as const;

export const GET = defineRoute(
  { ...glossary, query: glossaryQuerySchema, returns: glossarySchema },
  (context, { query }) => getGlossary(asActor(context), query.summaryId),
);

export const POST = defineRoute(
  { ...glossary, body: newGlossaryEntrySchema, status: 201, returns: glossaryEntrySchema },
  (context, { body }) => addGlossaryEntry(context, body),
);
