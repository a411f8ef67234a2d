import { SignJWT } from "jose";
import type { VisitorSession, Widget } from "@/lib/assistant/widgets/schema";
import { createAssistant } from "./assistants";
import { Client, type Json } from "./client";

export const WIDGETS = "/api/admin/widgets";

/** A widget as its admin sees it. Unless one is given, it gets an assistant of its own, in its workspace. */
export async function createWidget(admin: Client, given: Json = {}) {
  const assistantId: string =
    given.assistantId ?? (await createAssistant(admin, { workspaceId: given.workspaceId })).id;
  const widget: Widget = await admin.must("POST", WIDGETS, { origins: ["https://example.com"], ...given, assistantId });
  return { ...widget, assistantId, path: `${WIDGETS}/${widget.id}` };
}

/** A new visitor at the same host as `site`, whose credentials are not used. `visitor.chat(text, { id })` asks. */
export async function createVisitor(site: Client, widget: { id: string }, identity?: string) {
  const stranger = new Client(site.port, site.hostname);
  const session: VisitorSession = await stranger.must("POST", `/api/widgets/${widget.id}/visitors`, { identity });
  return Object.assign(stranger.withToken(session.accessToken), session);
}

/** What a client's server does to name a customer. It is good for an hour unless the claims say otherwise. */
export function signIdentity(secret: string, claims: Json, alg = "HS256") {
  return new SignJWT({ exp: Math.floor(Date.now() / 1000) + 3600, ...claims })
    .setProtectedHeader({ alg })
    .sign(new TextEncoder().encode(secret));
}
