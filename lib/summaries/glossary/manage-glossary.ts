import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { phrase } from "@/lib/core/infra/phrase";
import { sayToCaller } from "@/lib/core/language/speak";
import { slugify } from "@/lib/core/text/schema";
import {
  type Glossary,
  type GlossaryChange,
  type GlossaryEntry,
  glossaryEntrySchema,
  glossarySchema,
  type NewGlossaryEntry,
} from "./schema";

type GlossaryReader = ReturnType<typeof asActor>;

const BUILT_IN_RELATIONS = ["supports", "conflicts-with"] as const;

const listBuiltIn = (): GlossaryEntry[] =>
  BUILT_IN_RELATIONS.map((key) => ({
    id: key,
    kind: "relation",
    key,
    name: sayToCaller(phrase(`claims.glossary.${key}.name`)),
    definition: sayToCaller(phrase(`claims.glossary.${key}.definition`)),
    typeId: null,
    isBuiltIn: true,
  }));

/** Of the summary's workspace or, without one, of the workspace that the member is working in. */
export async function getGlossary(actor: GlossaryReader, summaryId?: string): Promise<Glossary> {
  const glossary = glossarySchema.parse(await callFunction("get_glossary", { ...actor, p_summary_id: summaryId }));
  return { ...glossary, entries: [...listBuiltIn(), ...glossary.entries] };
}

export async function addGlossaryEntry(context: MemberContext, entry: NewGlossaryEntry): Promise<GlossaryEntry> {
  const p_entry = { ...entry, key: slugify(entry.name) };
  return glossaryEntrySchema.parse(await callFunction("save_glossary_entry", { ...asActor(context), p_entry }));
}

export async function changeGlossaryEntry(
  context: MemberContext,
  id: string,
  change: GlossaryChange,
): Promise<GlossaryEntry> {
  const saved = await callFunction("save_glossary_entry", { ...asActor(context), p_id: id, p_entry: change });
  return glossaryEntrySchema.parse(saved);
}

export async function deleteGlossaryEntry(context: MemberContext, id: string): Promise<void> {
  await callFunction("delete_glossary_entry", { ...asActor(context), p_id: id });
}
