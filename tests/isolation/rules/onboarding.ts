import { randomUUID } from "node:crypto";
import { hashLinkToken } from "@/lib/core/infra/link-token";
import { cookiesOf } from "@/tests/support/client";
import { PASSWORD, unique } from "@/tests/support/world";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

const address = () => ({ email: `${unique("founder")}@example.test` });

async function currentVersions({ owner }: Site) {
  const documents: { kind: string; version: number }[] = await owner.must("GET", "/api/admin/legal");
  return Object.fromEntries(documents.map(({ kind, version }) => [kind, version]));
}

async function inviteAgency({ world }: Site) {
  const { email, url } = await world.operator.must("POST", "/api/operator/sign-up/invitations", address());
  return { email, token: new URL(url).searchParams.get("token") as string };
}

async function ownerCookie({ stranger, owner }: Site) {
  return { cookie: cookiesOf(await stranger.post("/api/auth/sign-in", { email: owner.email, password: PASSWORD })) };
}

async function handOff(site: Site) {
  const { body } = await site.stranger.post("/api/auth/move", undefined, await ownerCookie(site));
  return new URL(body.url).hash.slice(1);
}

// These belong to the root domain: an agency's host does not have them.
const rootOnly = { allow: "anyone", status: 404 } as const;

export default defineRules({
  async seed(site) {
    await site.admin.must("PUT", "/api/admin/onboarding", { step: "key" });
    await site.owner.must("POST", "/api/admin/legal", { accepted: await currentVersions(site) });
    await site.world.operator.must("PUT", "/api/operator/sign-up", { isOpen: true });
    await Promise.all([handOff(site), inviteAgency(site)]);
  },
  routes: {
    "GET /api/manifest": { allow: "anyone" },
    "POST /api/sign-up": {
      ...rootOnly,
      request: async (site) => ({
        body: {
          ...(await inviteAgency(site)),
          ownerName: "New",
          password: PASSWORD,
          name: "New",
          slug: unique("new"),
          accepted: await currentVersions(site),
        },
      }),
    },
    "POST /api/sign-up/link": { ...rootOnly, request: () => ({ body: address() }) },
    "POST /api/sign-up/find": { ...rootOnly, request: () => ({ body: address() }) },
    "POST /api/auth/move": {
      allow: "anyone",
      bound: true,
      request: async (site) => ({ headers: await ownerCookie(site) }),
    },
    "POST /api/auth/arrive": {
      allow: "anyone",
      bound: true,
      request: async (site) => ({ body: { token: await handOff(site) } }),
    },
    "PUT /api/admin/onboarding": { allow: "admin", request: () => ({ body: { step: "domain" } }) },
    "GET /api/admin/legal": { allow: "admin" },
    "POST /api/admin/legal": {
      allow: "owner",
      request: async (site) => ({ body: { accepted: await currentVersions(site) } }),
    },
    "PUT /api/operator/legal/[kind]": {
      allow: "operator",
      request: () => ({ params: { kind: "terms" }, body: { body: "New terms" } }),
    },
    "PUT /api/operator/sign-up": { allow: "operator", request: () => ({ body: { isOpen: true } }) },
    "POST /api/operator/sign-up/invitations": { allow: "operator", request: () => ({ body: address() }) },
  },
  pages: {
    "/arrive": { allow: "anyone" },
    "/sign-up": rootOnly,
    "/sign-up/find": rootOnly,
    "/legal/[kind]": { ...rootOnly, request: () => ({ params: { kind: "terms" } }) },
    "/setup": { allow: "admin" },
    "/settings/legal": { allow: "admin" },
    "/settings/sign-up": { allow: "operator" },
  },
  tables: {
    legal_documents: { read: "nobody", tenantColumn: null },
    legal_acceptances: { read: "admin" },
    platform_settings: { read: "nobody", tenantColumn: null },
    signup_links: { read: "nobody", tenantColumn: null },
    session_handoffs: { read: "nobody" },
    onboardings: { read: "admin" },
  },
  functions: {
    list_legal_documents: { actor: "deployment" },
    publish_legal_document: { actor: "operator", args: () => ({ p_kind: "dpa", p_body: "New", p_is_reviewed: false }) },
    accept_legal_documents: { actor: "owner", args: async (site) => ({ p_versions: await currentVersions(site) }) },
    set_signup_open: { actor: "operator", args: () => ({ p_is_open: true }) },
    invite_agency: { actor: "operator", args: () => ({ p_email: address().email, p_token_hash: unique("hash") }) },
    create_signup_link: {
      actor: "deployment",
      args: () => ({ p_email: address().email, p_token_hash: unique("hash") }),
    },
    find_signup_link: { actor: "deployment", args: () => ({ p_token_hash: "none" }) },
    list_owned_agencies: { actor: "deployment", args: ({ owner }) => ({ p_email: owner.email }) },
    sign_up_agency: {
      actor: "deployment",
      async args(site) {
        const id = randomUUID();
        await site.world.sql`insert into auth.users (id, email) values (${id}, ${`${id}@members.invalid`})`;
        return {
          p_owner_id: id,
          p_owner_name: "New",
          p_email: address().email,
          p_name: "New",
          p_slug: unique("new"),
          p_versions: await currentVersions(site),
        };
      },
    },
    set_onboarding_step: { actor: "admin", args: () => ({ p_step: "invite" }) },
    create_session_handoff: {
      actor: "owner",
      args: () => ({ p_token_hash: unique("hash"), p_sealed_session: "sealed" }),
    },
    take_session_handoff: {
      actor: "server",
      args: async (site) => ({ p_token_hash: hashLinkToken(await handOff(site)) }),
    },
  },
});
