import { createHash, randomUUID } from "node:crypto";
import { unescape as unescapeQuery } from "node:querystring";
import { z } from "zod";
import type { IdentityContext, MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { readFile } from "./read-file";
import { attachmentUrl, type FilePart, isImage, type Upload, type UploadQuery } from "./schema";

const storedSchema = z.object({
  id: z.string(),
  name: z.string(),
  mediaType: z.string(),
  content: z.string().transform((base64): Buffer => Buffer.from(base64, "base64")),
});
export type Attachment = z.output<typeof storedSchema>;

const UPLOADS_PER_MINUTE = 60;

const asOwner = ({ tenant, identity }: IdentityContext): { p_tenant_id: string; p_member_id: string } => ({
  p_tenant_id: tenant.id,
  p_member_id: identity.memberId,
});

/** The file is read now, so that one that cannot be read is refused before it is part of any conversation. */
export async function uploadAttachment(
  context: MemberContext,
  bytes: Buffer,
  { name, encoding }: UploadQuery,
  id: string = randomUUID(),
): Promise<Upload> {
  await takeTokens(
    [{ key: tenantKey(context.tenant.id, "upload", context.member.id), capacity: UPLOADS_PER_MINUTE, seconds: 60 }],
    "You are attaching files too fast.",
  );
  const { mediaType, content, note, guess } = await readFile(bytes, encoding);
  await callFunction("insert_attachment", {
    ...asOwner(context),
    p_id: id,
    p_name: name,
    p_media_type: mediaType,
    p_content_base64: Buffer.from(content).toString("base64"),
  });
  return { part: { type: "file", url: attachmentUrl(id), mediaType, filename: name }, note, guess };
}

/** A file sent inside a message, as the AI SDK's clients do. Its id follows from it, so a repeated send is the same message. */
export async function uploadInlineFile(context: MemberContext, { url, filename }: FilePart): Promise<FilePart> {
  const [header = "", ...rest] = url.split(",");
  const data = rest.join(",");
  const bytes = header.endsWith(";base64") ? Buffer.from(data, "base64") : Buffer.from(unescapeQuery(data));
  const hex = createHash("sha256").update(`${context.member.id}/${filename}/`).update(bytes).digest("hex");
  const id = hex.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");
  return (await uploadAttachment(context, bytes, { name: filename }, id)).part;
}

export async function loadAttachments(context: IdentityContext, ids: string[]): Promise<Attachment[]> {
  return ids.length === 0
    ? []
    : storedSchema.array().parse(await callFunction("get_attachments", { ...asOwner(context), p_ids: ids }));
}

export async function serveAttachment(context: MemberContext, id: string): Promise<Response> {
  const [found] = await loadAttachments(context, [id]);
  if (!found) throw new AppError("not_found", "There is no such attachment.");
  const type = isImage(found) ? found.mediaType : "text/plain; charset=utf-8";
  return new Response(new Uint8Array(found.content), {
    headers: { "content-type": type, "content-security-policy": "sandbox" },
  });
}
