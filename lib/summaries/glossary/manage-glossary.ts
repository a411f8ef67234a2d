import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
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

const BUILT_IN: GlossaryEntry[] = [
  { key: "supports", name: "supports", definition: "The claim is a reason to believe the other." },
  { key: "conflicts-with", name: "conflicts with", definition: "The two claims cannot both be true." },
].map((entry) => ({ ...entry, id: entry.key, kind: "relation", typeId: null, isBuiltIn: true }));

/** Of the summary's workspace or, without one, of the workspace that the member is working in. */
export async function getGlossary(actor: GlossaryReader, summaryId?: string): Promise<Glossary> {
  const glossary = glossarySchema.parse(await callFunction("get_glossary", { ...actor, p_summary_id: summaryId }));
  return { ...glossary, entries: [...BUILT_IN, ...glossary.entries] };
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
