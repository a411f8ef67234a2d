import { AppError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import type { Client } from "@/lib/core/infra/supabase";
import type { TenantContext } from "@/lib/core/tenants/schema";
import type { CookieSession } from "./cookie-session";
import type { Member, OwedStep } from "./schema";
import type { Identity } from "./verify-token";

export type AnonymousContext = TenantContext & { session: CookieSession; clientAddress: string; userAgent?: string };
export type IdentityContext = TenantContext & { identity: Identity };
export type MemberContext = IdentityContext & {
  member: Member;
  /** Reads as the member, under row security. */
  db: Client;
};
/** A member in a route, where their address is known. */
export type CallerContext = MemberContext & { clientAddress: string };
/** A member whose session may still owe a step of signing in. While it does, it may do that step and nothing else. */
export type ArrivalContext = MemberContext & { owes: OwedStep | null };

/** Someone who chats through a widget. They have no account, and their widget chooses the assistant and the model. */
type Visitor = { id: string; widgetId: string; workspaceId: string };
/** In `identity`, the visitor's id stands where a member's would. Only the chat's own SQL functions accept it there. */
export type VisitorContext = IdentityContext & { visitor: Visitor; clientAddress: string };

export const isVisitor = (context: IdentityContext): context is VisitorContext => "visitor" in context;

/** The arguments by which a SQL function knows a visitor. */
export function asVisitor({ tenant, visitor }: VisitorContext): { p_tenant_id: string; p_visitor_id: string } {
  return { p_tenant_id: tenant.id, p_visitor_id: visitor.id };
}

/** A member who acts through a session or an API token. */
export type Actor = TenantContext & { member: Pick<Member, "id">; isToken?: boolean };

/** The arguments by which a SQL function knows who is acting. */
export function asActor({ tenant, member }: Actor): { p_tenant_id: string; p_actor_id: string } {
  return { p_tenant_id: tenant.id, p_actor_id: member.id };
}

/** An admin's password is never asked for on a client's site. */
export function refusePreview({ isPreview }: Member): void {
  if (isPreview) throw new AppError("forbidden", phrase("errors.preview"));
}
