import { PASSWORD } from "../support/start-stage";
import type { Tour } from "./start-tour";

const LOGO = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64"><circle r="40"/></svg>');
export const tokenOf = (link: string) => link.split("/").at(-1);

export async function addPerson({ call, join, made, slug }: Tour, name: string, more = {}) {
  const invitation = { email: `${name}@${slug}.test`, mail: false, ...more };
  return join((await call(made.owner, "POST /api/admin/invitations", invitation)).url);
}

export async function openAgency(tour: Tour) {
  const { call, refuse, join, operator, made, slug } = tour;
  const details = { name: "Example Agency", slug, ownerEmail: `owner@${slug}.test`, primaryColor: "#1d4ed8" };
  made.tenantId = (await call(operator, "POST /api/operator/agencies", { ...details, plan: "free" })).id;
  await refuse(operator, "POST /api/operator/agencies", details);
  await call(operator, `PATCH /api/operator/agencies/${made.tenantId}`, { plan: "unlimited" });
  const link = await call(operator, `POST /api/operator/agencies/${made.tenantId}/owner-link`, {});
  const owner = await join(link.ownerUrl);
  made.owner = owner;

  made.workspaceId = (await call(owner, "POST /api/admin/workspaces", { name: "Client" })).id;
  await call(owner, `PATCH /api/admin/workspaces/${made.workspaceId}`, { name: "Bakery “Süß”" });
  made.admin = await addPerson(tour, "admin");
  await call(owner, `PATCH /api/admin/members/${made.admin.id}`, { role: "admin" });
  made.member = await addPerson(tour, "member", { role: "member", workspaceId: made.workspaceId });
  const spare = await call(owner, "POST /api/admin/workspaces", { name: "Spare" });
  await call(owner, `PUT /api/admin/workspaces/${spare.id}/members/${made.member.id}`);
  await call(made.member, "PUT /api/me/workspace", { workspaceId: made.workspaceId });
  await call(owner, `DELETE /api/admin/workspaces/${spare.id}/members/${made.member.id}`);
  await call(owner, `DELETE /api/admin/workspaces/${spare.id}?withContents=true`);
  await call(made.member, "PATCH /api/me", { name: "Test Member" });
  await call(made.member, "GET /api/me");
  await call(made.member, "GET /api/workspaces");
  await call(owner, "GET /api/admin/members");
  await refuse(made.member, "GET /api/admin/members");
  await refuse(tour.stranger, "GET /api/me");

  await call(owner, "POST /api/admin/invitations", { emails: `pending@${slug}.test, revoked@${slug}.test` });
  await call(owner, "GET /api/admin/invitations");
  const find = async (name: string) =>
    (await tour.sql`select id from invitations where email = ${`${name}@${slug}.test`}`)[0]?.id;
  const resent = await call(owner, `POST /api/admin/invitations/${await find("pending")}/resend`, { mail: false });
  made.invitationToken = tokenOf(resent.url);
  await call(owner, `DELETE /api/admin/invitations/${await find("revoked")}`);
}

export async function manageAccounts(tour: Tour) {
  const { call, refuse, send, stranger, made, mailbox, slug } = tour;
  const email = `registered@${slug}.test`;
  await call(made.admin, "PUT /api/admin/signup-domains", { domains: [`${slug}.test`], previous: [] });
  await call(made.admin, "GET /api/admin/signup-domains");
  await call(stranger, "POST /api/auth/register", { email });
  const token = tokenOf((await mailbox.take(email)).link);
  await call(stranger, "POST /api/auth/register/complete", {
    token,
    name: "Registered",
    password: "the first password",
  });
  await call(stranger, "POST /api/auth/forgot-password", { email });
  const reset = { token: tokenOf((await mailbox.take(email)).link), password: "the second password" };
  await call(stranger, "POST /api/auth/reset-password", reset);
  await refuse(stranger, "POST /api/auth/sign-in", { email, password: "the first password" });
  const { accessToken } = await call(stranger, "POST /api/auth/sign-in", { email, password: reset.password });
  const change = { currentPassword: reset.password, password: PASSWORD };
  await call(stranger.withToken(accessToken), "PUT /api/me/password", change);

  const signedIn = await send(stranger, "POST /api/auth/sign-in", { email, password: PASSWORD });
  const { cookie } = await send(stranger, "POST /api/auth/refresh", undefined, { cookie: signedIn.cookie });
  await call(stranger, "GET /api/me", undefined, { cookie });
  await call(stranger, "POST /api/auth/sign-out", undefined, { cookie });
  await call(stranger, "POST /api/auth/forgot-password", { email });
  made.resetToken = tokenOf((await mailbox.take(email, /Reset/)).link);

  const handOff = async () => {
    const session = await send(stranger, "POST /api/auth/sign-in", { email: made.owner.email, password: PASSWORD });
    return new URL((await call(stranger, "POST /api/auth/move", undefined, { cookie: session.cookie })).url).hash.slice(
      1,
    );
  };
  await call(stranger, "POST /api/auth/arrive", { token: await handOff() });
  await handOff();
  await call(made.owner, `DELETE /api/admin/members/${(await addPerson(tour, "removed")).id}`);
}

export async function styleAgency({ call, refuse, stranger, made, dns, slug, at }: Tour) {
  const { admin } = made;
  await call(admin, "PATCH /api/admin/branding", {
    name: "Example & Agency",
    primaryColor: "#0f766e",
    assistantName: "Helper",
    welcomeText: "Welcome 👋",
    supportEmail: "help@example.test",
    supportUrl: "https://example.test/help",
    termsUrl: "https://example.test/terms",
    privacyUrl: "https://example.test/privacy",
    starterPrompts: ["Write a post"],
  });
  await refuse(admin, "PATCH /api/admin/branding", { primaryColor: "no colour" });
  for (const kind of ["logo", "logo-dark", "icon"]) await call(admin, `PUT /api/admin/branding/${kind}`, LOGO);
  await call(admin, "DELETE /api/admin/branding/logo-dark");
  await call(admin, "GET /api/admin/branding");
  await call(stranger, "GET /api/brand/logo");
  await call(stranger, "GET /api/manifest");
  await call(admin, "PUT /api/admin/onboarding", { step: "domain" });

  // The one that stays is verified but points nowhere, so links stay on the built-in address.
  const kept = await call(admin, "POST /api/admin/domains", { hostname: `kept.${slug}.test` });
  dns.publish(kept.records.slice(0, 1));
  await call(admin, `POST /api/admin/domains/${kept.id}/check`);
  const live = await call(admin, "POST /api/admin/domains", { hostname: `live.${slug}.test` });
  dns.publish(live.records);
  await call(admin, `POST /api/admin/domains/${live.id}/check`);
  await call(admin, `POST /api/admin/domains/${live.id}/primary`);
  await call(at("localhost"), `GET /api/tls/ask?domain=live.${slug}.test`);
  await call(admin, "GET /api/admin/domains");
  await call(admin, `DELETE /api/admin/domains/${live.id}`);
}

export async function signUp({ call, operator, made, mailbox, slug, at }: Tour) {
  const root = at("localhost");
  await call(operator, "PUT /api/operator/legal/terms", { body: `Terms for ${slug}`, isReviewed: true });
  const documents: { kind: string; version: number }[] = await made.owner.must("GET", "/api/admin/legal");
  const accepted = Object.fromEntries(documents.map(({ kind, version }) => [kind, version]));
  await call(made.owner, "POST /api/admin/legal", { accepted });
  await call(made.owner, "GET /api/admin/legal");

  await call(operator, "PUT /api/operator/sign-up", { isOpen: true });
  await call(operator, "POST /api/operator/sign-up/invitations", { email: `invited@${slug}.test` });
  const email = `founder@${slug}.test`;
  await call(root, "POST /api/sign-up/link", { email });
  const token = new URL((await mailbox.take(email)).link).searchParams.get("token");
  const form = { token, email, ownerName: "Test Founder", password: PASSWORD, name: "Second Agency", accepted };
  await call(root, "POST /api/sign-up", { ...form, slug: `${slug}-second` });
  await call(root, "POST /api/sign-up/find", { email });
}
