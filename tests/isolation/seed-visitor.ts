import { hashLinkToken } from "@/lib/core/infra/link-token";
import type { Client } from "@/tests/support/client";
import { unique, type World } from "@/tests/support/world";

/** Someone who has come through a widget. `email` only names them in a failure's message. */
export type Visitor = Client & { id: string; email: string; token: string; widgetId: string };

export async function addWidget(admin: Client, workspaceId: string): Promise<string> {
  const { id: assistantId } = await admin.must("POST", "/api/admin/assistants", { name: unique("Host "), workspaceId });
  return (await admin.must("POST", "/api/admin/widgets", { assistantId, origins: ["https://example.com"] })).id;
}

export async function admitVisitor(
  { sql }: World,
  stranger: Client,
  widgetId: string,
  label: string,
): Promise<Visitor> {
  const { accessToken: token } = await stranger.must("POST", `/api/widgets/${widgetId}/visitors`, {});
  const [{ id }] = await sql`select visitor_id as id from visitor_sessions where token_hash = ${hashLinkToken(token)}`;
  return Object.assign(stranger.withToken(token), { id, email: label, token, widgetId });
}
