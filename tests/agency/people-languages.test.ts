import { beforeEach, expect, test } from "vitest";
import { LANGUAGE_HEADER } from "@/lib/core/language/schema";
import { world } from "@/tests/support/shared-world";
import type { Agency } from "@/tests/support/world";

let agency: Agency;
beforeEach(async () => {
  agency = await world.createAgency();
});

const at = (name: string) => `${name}@${agency.slug}.test`;
const from = (language: string) => ({ [LANGUAGE_HEADER]: language });

test("an account link is mailed in the language of the page that asked, whatever the site fixes", async () => {
  const { owner, stranger, name } = agency;
  await owner.must("PATCH", "/api/admin/branding", { language: "fr", supportEmail: "help@example.test" });
  await owner.must("PUT", "/api/admin/signup-domains", { domains: [`${agency.slug}.test`] });

  await stranger.post("/api/auth/forgot-password", { email: owner.email }, from("ar"));
  const reset = await world.mailbox.take(owner.email, /كلمة مرورك/);
  expect(reset.html).toContain('<html lang="ar" dir="rtl">');
  expect(reset.text).toContain("الدعم: help@example.test");
  expect(reset.link).toContain("/reset-password/");

  await stranger.post("/api/auth/register", { email: at("new") }, from("ja"));
  expect((await world.mailbox.take(at("new"))).subject).toBe(`${name}：メールアドレスの確認`);
});

test("an invitation is in the site's language, or else in its sender's", async () => {
  const { owner, name } = agency;
  await owner.post("/api/admin/invitations", { email: at("one"), role: "admin" }, from("de"));
  expect((await world.mailbox.take(at("one"))).text).toContain(`hat Sie eingeladen, ${name} als Admin beizutreten.`);

  await owner.must("PATCH", "/api/admin/branding", { language: "es" });
  await owner.post("/api/admin/invitations", { email: at("two") }, from("de"));
  expect((await world.mailbox.take(at("two"))).subject).toBe(`Le han invitado a ${name}`);
});

test("an English sentence that opens with an Arabic name is still mailed left to right", async () => {
  await agency.owner.must("PATCH", "/api/me", { name: "فريق الدعم" });
  await agency.owner.post("/api/admin/invitations", { email: at("one") });
  expect((await world.mailbox.take(at("one"))).html).toMatch(/<p dir="ltr"[^>]*>فريق الدعم \(/);
});

test("each refusal in a pasted list keeps its English, and gains the caller's language", async () => {
  const { owner } = agency;
  const list = { emails: `nonsense\n${owner.email}` };
  expect((await owner.post("/api/admin/invitations", list, from("de"))).body.results).toMatchObject([
    { error: expect.stringMatching(/^This is not an email/), localized: expect.stringMatching(/^Das ist keine/) },
    { error: `${owner.email} already has an account here.`, localized: `${owner.email} hat hier bereits ein Konto.` },
  ]);
  expect((await owner.post("/api/admin/invitations", list)).text).not.toContain("localized");
});

test("a conflict over the sign-up domains names them, or says that there are none", async () => {
  const save = async (previous: string[]) => {
    const change = { domains: [`${agency.slug}.test`], previous };
    return (await agency.owner.send("PUT", "/api/admin/signup-domains", change, from("de"))).body;
  };
  expect((await save(["example.com"])).localized.message).toContain("geändert in: keine.");
  await save([]);
  expect((await save([])).localized.message).toContain(`geändert in: ${agency.slug}.test.`);
});

test("the site describes itself in the browser's language", async () => {
  const { text } = await agency.stranger.send("GET", "/manifest.webmanifest", undefined, {
    "accept-language": "pt-BR",
  });
  expect(JSON.parse(text)).toMatchObject({ lang: "pt", description: `Converse com ${agency.name}.` });
});
