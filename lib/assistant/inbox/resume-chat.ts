import { z } from "zod";
import type { VisitorSession } from "@/lib/assistant/widgets/schema";
import { createVisitorToken } from "@/lib/core/auth/visitor-token";
import { callFunction } from "@/lib/core/infra/database";
import { hashLinkToken } from "@/lib/core/infra/link-token";
import type { TenantContext } from "@/lib/core/tenants/schema";

const resumedSchema = z.object({ conversationId: z.string(), expiresAt: z.coerce.date() });

/** Spends the link in a mailed reply for a session of that visitor. */
export async function resumeChat({ tenant }: TenantContext, widgetId: string, link: string): Promise<VisitorSession> {
  const { token, hash } = createVisitorToken();
  const args = { p_tenant_id: tenant.id, p_widget_id: widgetId, p_link_hash: hashLinkToken(link), p_token_hash: hash };
  const { conversationId, expiresAt } = resumedSchema.parse(await callFunction("resume_visitor_chat", args));
  return { accessToken: token, expiresAt: expiresAt.toISOString(), conversationId };
}
