import { createHash, randomUUID } from "node:crypto";
import { unescape as unescapeQuery } from "node:querystring";
import { z } from "zod";
import { describeReading } from "@/lib/assistant/documents/describe-reading";
import { readDocument } from "@/lib/assistant/documents/read-document";
import type { Picture } from "@/lib/assistant/documents/reading";
import type { IdentityContext, MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { AppError, fieldError } from "@/lib/core/infra/errors";
import { joinSentences, phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { sayToCaller } from "@/lib/core/language/speak";
import {
  attachmentUrl,
  type FilePart,
  isImage,
  MAX_DOCUMENT_CHARACTERS,
  MAX_VIEWS,
  type Upload,
  type UploadQuery,
} from "./schema";

const contentSchema = z.object({
  mediaType: z.string(),
  content: z.string().transform((base64): Buffer => Buffer.from(base64, "base64")),
});
const storedSchema = contentSchema.extend({ id: z.string(), name: z.string() });
export type Attachment = z.output<typeof storedSchema>;

const UPLOADS_PER_MINUTE = 60;

const asOwner = ({ tenant, identity }: IdentityContext): { p_tenant_id: string; p_member_id: string } => ({
  p_tenant_id: tenant.id,
  p_member_id: identity.memberId,
});

const asArguments = ({ mediaType, content }: Picture): { p_media_type: string; p_content_base64: string } => ({
  p_media_type: mediaType,
  p_content_base64: Buffer.from(content).toString("base64"),
});

/** The file is read now, so that one that cannot be read is refused before it is part of any conversation. */
export async function uploadAttachment(
  context: MemberContext,
  bytes: Buffer,
  { name, encoding, signal, id = randomUUID() }: UploadQuery & { signal?: AbortSignal; id?: string },
): Promise<Upload> {
  await takeTokens(
    [{ key: tenantKey(context.tenant.id, "upload", context.member.id), capacity: UPLOADS_PER_MINUTE, seconds: 60 }],
    phrase("files.errors.upload.tooFast"),
  );
  const limits = { maxCharacters: MAX_DOCUMENT_CHARACTERS, maxViews: MAX_VIEWS };
  const sender = { tenantId: context.tenant.id, memberId: context.member.id };
  const reading = await readDocument(sender, { bytes, name, encoding, signal, withOcr: true, ...limits });
  if ("refusal" in reading) throw fieldError("file", joinSentences(...reading.refusal));

  const { notes } = reading;
  const stored = reading.image ?? { mediaType: "text/plain", content: Buffer.from(describeReading(reading)) };
  if (stored.content.length === 0)
    throw fieldError("file", joinSentences(phrase("files.errors.upload.noText"), ...notes));
  await callFunction("insert_attachment", { ...asOwner(context), p_id: id, p_name: name, ...asArguments(stored) });
  for (const [position, view] of reading.views.entries())
    await callFunction("insert_attachment_view", {
      ...asOwner(context),
      p_id: id,
      p_position: position,
      ...asArguments(view),
    });
  const note = joinSentences(...notes);
  return {
    part: {
      type: "file",
      url: attachmentUrl(id),
      mediaType: stored.mediaType,
      filename: name,
      size: reading.image?.size,
    },
    note: note && sayToCaller(note),
    guess: reading.guess,
  };
}

/** A file sent inside a message, as the AI SDK's clients do. Its id follows from it, so a repeated send is the same message. */
export async function uploadInlineFile(context: MemberContext, { url, filename }: FilePart): Promise<FilePart> {
  const [header = "", ...rest] = url.split(",");
  const data = rest.join(",");
  const bytes = header.endsWith(";base64") ? Buffer.from(data, "base64") : Buffer.from(unescapeQuery(data));
  const hex = createHash("sha256").update(`${context.member.id}/${filename}/`).update(bytes).digest("hex");
  const id = hex.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");
  return (await uploadAttachment(context, bytes, { name: filename, id })).part;
}

export async function loadAttachments(context: IdentityContext, ids: string[]): Promise<Attachment[]> {
  return ids.length === 0
    ? []
    : storedSchema.array().parse(await callFunction("get_attachments", { ...asOwner(context), p_ids: ids }));
}

/** The first pages of a scan, or the first slices of a long image. */
export async function loadViews(context: IdentityContext, id: string, count: number): Promise<Picture[]> {
  const views = await callFunction("get_attachment_views", { ...asOwner(context), p_id: id, p_limit: count });
  return contentSchema.array().parse(views);
}

export async function serveAttachment(context: MemberContext, id: string): Promise<Response> {
  const [found] = await loadAttachments(context, [id]);
  if (!found) throw new AppError("not_found", "There is no such attachment.");
  return respondWithAttachment(found);
}

export function respondWithAttachment(file: Pick<Attachment, "mediaType" | "content">): Response {
  const type = isImage(file) ? file.mediaType : "text/plain; charset=utf-8";
  return new Response(new Uint8Array(file.content), {
    headers: { "content-type": type, "content-security-policy": "sandbox" },
  });
}
