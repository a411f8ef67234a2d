import { changeGlossaryEntry, deleteGlossaryEntry } from "@/lib/glossary/manage-glossary";
import { glossaryChangeSchema, glossaryEntrySchema } from "@/lib/glossary/schema";
import { defineRoute } from "@/lib/http/define-route";
import { idParamsSchema } from "@/lib/text/schema";

const one = { access: "member", feature: "summaries", params: idParamsSchema } as const;

export const PUT = defineRoute(
  { ...one, body: glossaryChangeSchema, returns: glossaryEntrySchema },
  (context, { params, body }) => changeGlossaryEntry(context, params.id, body),
);

export const DELETE = defineRoute(one, (context, { params }) => deleteGlossaryEntry(context, params.id));
