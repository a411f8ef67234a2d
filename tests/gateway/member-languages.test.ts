import { expect, test } from "vitest";
import { LANGUAGE_HEADER } from "@/lib/core/language/schema";
import { shownOn } from "../support/client";
import { addCalls } from "../support/ledger";
import { world } from "../support/shared-world";
import { PASSWORD } from "../support/world";

const GERMAN = { [LANGUAGE_HEADER]: "de" };

test("a refused key keeps its English sentence, gains the caller's, and is quoted in neither", async () => {
  const member = await (await world.createAgency()).addMember();
  const add = async (provider: string, key: string) => {
    const { body, text } = await member.post("/api/api-keys", { provider, key, validate: true }, GERMAN);
    expect(text).not.toContain(key.slice(-10));
    return [body.error, body.localized.details[0].message];
  };
  expect(await add("gemini", "pasted-0123456789")).toEqual([
    "Google Gemini keys start with AQ. or AIza, and this one does not.",
    "Schlüssel für Google Gemini beginnen mit „AQ.“ oder „AIza“, dieser aber nicht.",
  ]);
  const revoked = world.fake.issueKey("openai");
  world.fake.revoke(revoked);
  expect(await add("openai", revoked)).toEqual([
    "OpenAI rejected the key: it is wrong, revoked or expired.",
    expect.stringMatching(/^OpenAI .*Schlüssel/),
  ]);
});

test("the database's refusals of a token, a key and an erasure come in the caller's language", async () => {
  const agency = await world.createAgency({ plan: "unlimited" });
  const member = await agency.addMember();
  await agency.owner.must("PATCH", "/api/admin/member-policy", { maxTokenDays: 30 });
  await agency.owner.must("PUT", "/api/admin/key-policy", { allowPersonalKeys: false });
  const refusals = await Promise.all([
    member.post("/api/tokens", { name: "Script", expiresInDays: 90 }, GERMAN),
    member.post("/api/api-keys", { provider: "openai", key: world.fake.issueKey("openai") }, GERMAN),
    agency.owner.post("/api/me/erase", { password: PASSWORD }, GERMAN),
  ]);
  expect(refusals.map(({ body }) => body.localized.message)).toEqual([
    "Ein Token kann hier höchstens 30 Tage gültig sein.",
    "Ein Admin hat persönliche Schlüssel deaktiviert.",
    "Sie sind der einzige Inhaber. Machen Sie zuerst jemand anderen zum Inhaber.",
  ]);
});

test("an alert about a member's own budget or key is mailed and shown in their language, and one for admins in English", async () => {
  const agency = await world.createAgency({ plan: "pro" });
  const { owner } = agency;
  const member = await agency.addMember();
  await owner.must("PATCH", "/api/admin/branding", { language: "de" });
  await owner.must("PUT", "/api/admin/budgets", { unit: "usd", amount: 0.01, memberId: member.id });
  await owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 1200 });
  await addCalls(world, agency, { tokens: 1000, cost: "0.00851", memberId: member.id });
  const key = await world.addKey(member, "openai", { path: "/api/api-keys", body: { keyName: "Privat" } });
  await world.sql`update provider_keys set status = 'no_credit' where id = ${key.id}`;
  await world.runJob("send-alerts");

  expect((await world.mailbox.take(member.email, /Monatsbudget/)).text).toMatch(
    /^0,0085\s\$ von 0,01\s\$ verbraucht\./,
  );
  expect((await world.mailbox.take(member.email, /„Privat“/)).text).toContain("kein Guthaben mehr");
  expect((await world.mailbox.take(owner.email, /80%/)).text).toContain("1,000 of 1,200 tokens spent. Calls that");
  const page = shownOn(await member.get("/settings/alerts", { cookie: member.cookie }));
  for (const words of ["Hier erfahren Sie", "kein Guthaben mehr"]) expect(page).toContain(words);
});
