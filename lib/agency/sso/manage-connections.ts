import { z } from "zod";
import { startSendingSsoNotices } from "@/lib/agency/mail/send-sso-notices";
import { normalizeSignupDomain } from "@/lib/agency/members/normalize-signup-domain";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { byTime, toPage, toPageArgs } from "@/lib/core/paging/read-pages";
import type { Page, PageQuery } from "@/lib/core/paging/schema";
import { prepareClient } from "./prepare-client";
import { listRedirectUris, sitesSchema } from "./redirect-uris";
import {
  type Connection,
  type ConnectionChange,
  connectionSchema,
  type NewConnection,
  type RedirectUris,
} from "./schema";

const storedSchema = connectionSchema.omit({ redirectUris: true }).extend({ sites: sitesSchema });
const OLDEST_FIRST = byTime("createdAt");

function toConnection({ tenant }: MemberContext, stored: unknown): Connection {
  const { sites, ...connection } = storedSchema.parse(stored);
  return { ...connection, redirectUris: listRedirectUris(sites, connection.workspaceId ?? tenant.id) };
}

export async function listConnections(context: MemberContext, query: PageQuery): Promise<Page<Connection>> {
  const found = await callFunction("list_sso_connections", { ...asActor(context), ...toPageArgs(query, OLDEST_FIRST) });
  const connections = (found as unknown[]).map((stored) => toConnection(context, stored));
  return toPage(connections, query, OLDEST_FIRST);
}

/** Who has a connection: workspaces' ids, and null for the agency. */
export async function listConnectedWorkspaces(context: MemberContext): Promise<(string | null)[]> {
  return z.array(z.string().nullable()).parse(await callFunction("list_sso_workspaces", asActor(context)));
}

export async function getConnection(context: MemberContext, id: string): Promise<Connection> {
  return toConnection(context, await callFunction("get_sso_connection", { ...asActor(context), p_id: id }));
}

/** A provider asks for these before it gives out a client, so they are known before there is a connection. */
export async function getRedirectUris(context: MemberContext, workspaceId?: string): Promise<RedirectUris> {
  const sites = await callFunction("get_sso_sites", { ...asActor(context), p_workspace_id: workspaceId });
  return { redirectUris: listRedirectUris(sitesSchema.parse(sites), workspaceId ?? context.tenant.id) };
}

async function save(
  context: MemberContext,
  workspaceId: string | undefined,
  change: ConnectionChange,
): Promise<Connection> {
  const domains = change.domains && [...new Set(change.domains.map(normalizeSignupDomain))];
  const saved = await callFunction("save_sso_connection", {
    ...asActor(context),
    p_workspace_id: workspaceId,
    p_client: await prepareClient(context, workspaceId, change),
    p_domains: domains,
    p_is_required: change.isRequired,
  });
  await startSendingSsoNotices();
  return toConnection(context, saved);
}

/** The agency has one connection, and so has each client. This makes it or replaces its settings. */
export function putConnection(
  context: MemberContext,
  { workspaceId, ...settings }: NewConnection,
): Promise<Connection> {
  return save(context, workspaceId ?? undefined, settings);
}

export async function changeConnection(
  context: MemberContext,
  id: string,
  change: ConnectionChange,
): Promise<Connection> {
  return save(context, (await getConnection(context, id)).workspaceId ?? undefined, change);
}

export async function deleteConnection(context: MemberContext, id: string): Promise<void> {
  await callFunction("delete_sso_connection", { ...asActor(context), p_id: id });
  await startSendingSsoNotices();
}
