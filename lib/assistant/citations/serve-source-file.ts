import { z } from "zod";
import { isPdf } from "@/lib/assistant/documents/sniff-format";
import type { SourceParams } from "@/lib/assistant/knowledge/schema";
import type { MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";

const FILES_PER_MINUTE = 30;
const fileSchema = z.object({ name: z.string(), base64: z.string() });

/** The name is a person's own text, so all but its plain characters are percent-encoded, as RFC 8187 has it. */
function describeDisposition(name: string, how: "inline" | "attachment"): string {
  const encoded = encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `${how}; filename*=UTF-8''${encoded}`;
}

/** A PDF opens in the browser's viewer. Any other file could run script on this site's origin, so it is a download. */
export async function serveSourceFile(
  { tenant, member }: MemberContext,
  { id: assistantId, source }: SourceParams,
): Promise<Response> {
  await takeTokens(
    [{ key: tenantKey(tenant.id, "source-files", member.id), capacity: FILES_PER_MINUTE, seconds: 60 }],
    "That is too many files.",
  );
  const which = { p_tenant_id: tenant.id, p_member_id: member.id, p_assistant_id: assistantId, p_source_id: source };
  const { name, base64 } = fileSchema.parse(await callFunction("get_source_file", which));
  const bytes = Buffer.from(base64, "base64");
  const headers: HeadersInit = isPdf(bytes)
    ? { "content-type": "application/pdf", "content-disposition": describeDisposition(name, "inline") }
    : {
        "content-type": "application/octet-stream",
        "content-disposition": describeDisposition(name, "attachment"),
        "content-security-policy": "sandbox",
      };
  return new Response(new Blob([bytes]).stream(), { headers });
}
