import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";
import { changeGlossaryEntry, deleteGlossaryEntry } from "@/lib/summaries/glossary/manage-glossary";
import { glossaryChangeSchema, glossaryEntrySchema } from "@/lib/summaries/glossary/schema";

const one = { access: "member", feature: "summaries", params: idParamsSchema } as const;

export const PUT = defineRoute(
  { ...one, body: glossaryChangeSchema, returns: glossaryEntrySchema },
  (context, { params, body }) => changeGlossaryEntry(context, params.id, body),
);

export const DELETE = defineRoute({ ...one, returns: "nothing" }, (context, { params }) =>
  deleteGlossaryEntry(context, params.id),
);
