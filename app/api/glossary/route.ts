import { asActor } from "@/lib/auth/context";
import { addGlossaryEntry, getGlossary } from "@/lib/glossary/manage-glossary";
import { glossaryQuerySchema, newGlossaryEntrySchema } from "@/lib/glossary/schema";
import { defineRoute } from "@/lib/http/define-route";

const glossary = { access: "member", feature: "summaries" } as const;

export const GET = defineRoute({ ...glossary, query: glossaryQuerySchema }, (context, { query }) =>
  getGlossary(asActor(context), query.summaryId),
);

export const POST = defineRoute({ ...glossary, body: newGlossaryEntrySchema, status: 201 }, (context, { body }) =>
  addGlossaryEntry(context, body),
);
