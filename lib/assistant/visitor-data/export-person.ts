import { z } from "zod";
import { type MessagePart, textOf } from "@/lib/assistant/chat/schema";
import { isToolPart } from "@/lib/assistant/tools/schema";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { writeZip, type ZipEntry } from "@/lib/platform/leaving/write-zip";
import { readPerson } from "./find-person";
import type { PersonRequest } from "./schema";

const EXPORTS_PER_HOUR = 60;

const visitorsSchema = z.array(z.looseObject({ chats: z.array(z.looseObject({ id: z.string() })) }));

/** It is handed to a stranger, so of a reply it holds only what the chat showed them. */
const messagesSchema = z.array(
  z.looseObject({ parts: z.string() }).transform(({ parts: stored, ...message }) => {
    const parts: MessagePart[] = JSON.parse(stored);
    const toolCalls = parts.filter(isToolPart).map(({ title, input, output }) => ({ title, input, output }));
    return { ...message, text: textOf(parts), ...(toolCalls.length > 0 && { toolCalls }) };
  }),
);

const toEntry = (name: string, value: unknown): ZipEntry => ({ name, chunks: [`${JSON.stringify(value, null, 2)}\n`] });

async function* listEntries(context: MemberContext, { person, workspaceId }: PersonRequest): AsyncGenerator<ZipEntry> {
  const key = tenantKey(context.tenant.id, "visitor-export", context.member.id);
  await takeTokens([{ key, capacity: EXPORTS_PER_HOUR, seconds: 3600 }], phrase("leaving.errors.tooManyExports"));
  const args = { ...asActor(context), p_workspace_id: workspaceId };
  const visitors = visitorsSchema.parse(
    await callFunction("begin_visitor_export", { ...args, p_person: readPerson(person) }),
  );
  yield toEntry("visitors.json", visitors);
  for (const { id } of visitors.flatMap(({ chats }) => chats)) {
    const messages = await callFunction("read_visitor_messages", { ...args, p_conversation_id: id });
    yield toEntry(`chats/${id}.json`, messagesSchema.parse(messages));
  }
}

/** A zip of what one workspace keeps of a person: who they said they were, and a file for each chat. */
export function exportPerson(context: MemberContext, request: PersonRequest): AsyncGenerator<Uint8Array> {
  return writeZip(listEntries(context, request));
}
