import { buildJoinUrl } from "@/lib/agency/members/invite-member";
import type { MemberContext } from "@/lib/core/auth/context";
import { callFunction, unwrap } from "@/lib/core/infra/database";
import { createLinkToken } from "@/lib/core/infra/link-token";
import { serviceClient } from "@/lib/core/infra/supabase";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { forgetTenant } from "@/lib/core/tenants/find-tenant";
import {
  type AgencyPage,
  type AgencyQuery,
  agencyRowSchema,
  type CreatedAgency,
  type KeyHealth,
  keyHealthSchema,
  type NewAgency,
  type Plan,
  type RenewedOwnerLink,
} from "./schema";

const PAGE_SIZE = 50;

/** The owner gets a link and chooses their own password, so the operator never knows it. */
export async function createAgency({ member }: MemberContext, agency: NewAgency): Promise<CreatedAgency> {
  const { token, hash } = createLinkToken();
  const id = await callFunction("create_agency", {
    p_actor_id: member.id,
    p_name: agency.name,
    p_slug: agency.slug,
    p_primary_color: agency.primaryColor,
    p_plan_id: agency.plan,
    p_owner_email: agency.ownerEmail,
    p_token_hash: hash,
  });
  forgetTenant(id);
  return { id, url: buildOrigin(agency), ownerUrl: buildJoinUrl(agency, token) };
}

export async function renewOwnerLink(
  { member }: MemberContext,
  id: string,
  ownerEmail?: string,
): Promise<RenewedOwnerLink> {
  const { token, hash } = createLinkToken();
  const slug = await callFunction("renew_owner_invitation", {
    p_actor_id: member.id,
    p_agency_id: id,
    p_token_hash: hash,
    p_email: ownerEmail,
  });
  return { ownerUrl: buildJoinUrl({ slug }, token) };
}

export async function setAgencyPlan({ member }: MemberContext, id: string, plan: string): Promise<void> {
  await callFunction("set_agency_plan", { p_actor_id: member.id, p_agency_id: id, p_plan_id: plan });
  forgetTenant(id);
}

export async function listAgencies(
  { member }: MemberContext,
  { search, status, page }: AgencyQuery,
): Promise<AgencyPage> {
  const args = {
    p_actor_id: member.id,
    p_search: search,
    p_status: status,
    p_limit: PAGE_SIZE + 1,
    p_offset: (page - 1) * PAGE_SIZE,
  };
  const rows = agencyRowSchema.array().parse(await callFunction("list_agencies", args));
  return {
    agencies: rows.slice(0, PAGE_SIZE).map((row) => ({ ...row, url: buildOrigin(row) })),
    hasMore: rows.length > PAGE_SIZE,
  };
}

export async function getPoolHealth({ member }: MemberContext): Promise<KeyHealth> {
  return keyHealthSchema.parse(await callFunction("get_platform_pool_health", { p_actor_id: member.id }));
}

export async function listPlans(): Promise<Plan[]> {
  const rows = await unwrap(serviceClient().from("plans").select("*").order("position"));
  return rows.map(({ id, name, platform_token_allowance }) => ({
    id,
    name,
    platformTokenAllowance: platform_token_allowance,
  }));
}
