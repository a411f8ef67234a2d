import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { fieldError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { runBatches } from "@/lib/core/infra/run-batches";
import { phraseSchema } from "@/lib/core/language/schema";
import { type Order, toPage, toPageArgs } from "@/lib/core/paging/read-pages";
import type { Page } from "@/lib/core/paging/schema";
import { idSchema, timeSchema, toOneLine } from "@/lib/core/text/schema";
import { parseAddress } from "./crawl/parse-address";
import { startWork } from "./knowledge-jobs";
import { limitKnowledgeRate } from "./limit-knowledge-rate";
import {
  type AcceptedSource,
  DEFAULT_REFRESH_DAYS,
  type NewSource,
  type Source,
  type SourceChange,
  type SourceDetail,
  type SourceParams,
  type SourceQuery,
  sourceDetailSchema,
  sourceSchema,
} from "./schema";
import { sayStored } from "./stored-sentences";

type File = { name: string; bytes: Buffer };
type Given = Record<string, string | number | null | undefined>;
type SourceArgs = ReturnType<typeof asActor> & { p_base_id: string; p_id: string };

const NEWEST_FIRST: Order<Source> = {
  keySchema: z.tuple([timeSchema, idSchema]),
  keyOf: ({ createdAt, id }) => [createdAt, id],
};

const phrasesSchema = z.object({ errorPhrase: phraseSchema.nullable(), notePhrases: z.array(phraseSchema.nullable()) });

function saySource<Read extends Source>(schema: z.ZodType<Read>, stored: unknown): Read {
  const [source, { errorPhrase, notePhrases }] = [schema.parse(stored), phrasesSchema.parse(stored)];
  const notes = source.notes.map((note, at) => sayStored(note, notePhrases[at]));
  return { ...source, error: sayStored(source.error, errorPhrase), notes };
}

const asSource = (context: MemberContext, { id, source }: SourceParams): SourceArgs => ({
  ...asActor(context),
  p_base_id: id,
  p_id: source,
});

/** A text without a title is known by its first words. */
const nameText = (text: string): string =>
  toOneLine(text.slice(0, 60).replace(/\n[\s\S]*|[\ud800-\udbff]$/, "")) || "Text";

function convertSource(source: NewSource, index: number): Given {
  if ("text" in source) return { kind: "text", title: source.title || nameText(source.text), text: source.text };
  if ("question" in source) return { kind: "pair", title: source.question, text: source.answer };
  const { crawl, refreshDays = DEFAULT_REFRESH_DAYS } = source;
  const { url, title } = parseAddress(source.url, `sources.${index}.url`);
  return { kind: crawl ? "site" : "page", title, url, refreshDays };
}

function convertFile({ name, bytes }: File): Given {
  if (bytes.length === 0) throw fieldError("file", phrase("files.errors.reasons.empty"));
  return { title: name, base64: bytes.toString("base64") };
}

async function add(context: MemberContext, baseId: string, sources: Given[]): Promise<AcceptedSource[]> {
  await limitKnowledgeRate(context, "change");
  const ids = await callFunction("add_knowledge_sources", {
    ...asActor(context),
    p_base_id: baseId,
    p_sources: sources,
  });
  await startWork();
  return idSchema
    .array()
    .parse(ids)
    .map((id) => ({ id, status: "pending" }));
}

export async function addSources(
  context: MemberContext,
  baseId: string,
  sources: NewSource[],
): Promise<{ sources: AcceptedSource[] }> {
  return { sources: await add(context, baseId, sources.map(convertSource)) };
}

export async function addFile(context: MemberContext, baseId: string, file: File): Promise<AcceptedSource> {
  const [accepted] = await add(context, baseId, [{ kind: "file", ...convertFile(file) }]);
  return accepted as AcceptedSource;
}

export async function listSources(context: MemberContext, baseId: string, query: SourceQuery): Promise<Page<Source>> {
  const found = await callFunction("list_knowledge_sources", {
    ...asActor(context),
    ...toPageArgs(query, NEWEST_FIRST),
    p_base_id: baseId,
    p_site_id: query.siteId,
    p_status: query.status,
  });
  const sources = z
    .array(z.unknown())
    .parse(found)
    .map((stored) => saySource(sourceSchema, stored));
  return toPage(sources, query, NEWEST_FIRST);
}

export async function getSource(context: MemberContext, params: SourceParams): Promise<SourceDetail> {
  return saySource(sourceDetailSchema, await callFunction("get_knowledge_source", asSource(context, params)));
}

/** Search finds the source as it was until its new content is wholly indexed. */
export async function changeSource(
  context: MemberContext,
  params: SourceParams,
  changes: SourceChange | Given,
): Promise<void> {
  await limitKnowledgeRate(context, "change");
  await callFunction("change_knowledge_source", { ...asSource(context, params), p_changes: changes });
  await startWork();
}

export async function replaceFile(context: MemberContext, params: SourceParams, file: File): Promise<AcceptedSource> {
  await changeSource(context, params, convertFile(file));
  return { id: params.source, status: "pending" };
}

export async function refreshSource(context: MemberContext, params: SourceParams): Promise<AcceptedSource> {
  await limitKnowledgeRate(context, "change");
  await callFunction("refresh_knowledge_source", asSource(context, params));
  await startWork();
  return { id: params.source, status: "pending" };
}

export async function deleteSource(context: MemberContext, params: SourceParams): Promise<void> {
  await runBatches(() => callFunction("continue_knowledge_source_deletion", asSource(context, params)));
  await startWork();
}
