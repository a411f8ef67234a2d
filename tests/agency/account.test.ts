import { beforeEach, describe, expect, test } from "vitest";
import { Client } from "@/tests/support/client";
import { world } from "@/tests/support/shared-world";
import { type Agency, PASSWORD, type Person, preview, signInAt, unique } from "@/tests/support/world";

let agency: Agency;
let member: Person;
beforeEach(async () => {
  agency = await world.createAgency();
  member = await agency.addMember();
});

const signIn = (email: string, headers = {}) =>
  agency.stranger.post("/api/auth/sign-in", { email, password: PASSWORD }, headers);

async function addToClient() {
  const client = await agency.addClient();
  await agency.owner.must("PUT", `/api/admin/workspaces/${client.id}/members/${member.id}`);
  return { client, onSite: await signInAt(member, client.hostname) };
}

describe("a change of address", () => {
  const ask = (email: string, who: Client = member) => who.post("/api/me/email", { email, password: PASSWORD });
  const confirm = (token: string, who: Client = member) => who.post("/api/me/email/confirm", { token });
  async function getLink(email = `${unique("new")}@example.test`) {
    await ask(` ${email.toUpperCase()} `);
    return { email, token: (await world.mailbox.take(email)).link.split("/").at(-1) as string };
  }

  test("is confirmed at the new one and announced at the old, whose reset links end", async () => {
    expect((await member.post("/api/me/email", { email: "new@example.test", password: "wrong" })).status).toBe(400);
    await agency.stranger.must("POST", "/api/auth/forgot-password", { email: member.email });
    const reset = (await world.mailbox.take(member.email, /Reset/)).link.split("/").at(-1);
    const { email, token } = await getLink();
    // A scanner opens the link first, and with the member's own cookie at that.
    expect((await agency.stranger.get(`/confirm-email/${token}`, { cookie: member.cookie })).text).toContain(email);
    expect((await signIn(email)).status).toBe(401);

    expect((await confirm(token)).body.email).toBe(email);
    expect((await world.mailbox.take(member.email, /address/)).text).toContain(email);
    expect([await signIn(email), await signIn(member.email), await confirm(token)].map(({ status }) => status)).toEqual(
      [200, 401, 410],
    );
    expect((await agency.stranger.post("/api/auth/reset-password", { token: reset, password: PASSWORD })).status).toBe(
      410,
    );
  });

  test("leaves no use for a reset link that was being mailed to the old one", async () => {
    await agency.stranger.must("POST", "/api/auth/forgot-password", { email: member.email });
    const token = (await world.mailbox.take(member.email, /Reset/)).link.split("/").at(-1);
    // As if the link had been stored just after the change.
    await world.sql`update members set email = 'moved@example.test' where id = ${member.id}`;
    await agency.addMember("member", { email: member.email });
    expect((await agency.stranger.post("/api/auth/reset-password", { token, password: PASSWORD })).status).toBe(410);
  });

  test("gives the account to no stranger whose address was typed by mistake", async () => {
    const { token } = await getLink();
    expect(
      [await confirm(token, agency.stranger), await confirm(token, agency.owner)].map(({ status }) => status),
    ).toEqual([401, 410]);
    expect((await confirm(token)).status).toBe(200);
  });

  test.each<[string, () => Promise<unknown>]>([
    ["a newer one", () => getLink()],
    ["cancelling", () => member.must("DELETE", "/api/me/email")],
    ["an hour", () => world.sql`update address_changes set expires_at = now() where member_id = ${member.id}`],
    ["a new password", () => member.must("PUT", "/api/me/password", { currentPassword: PASSWORD, password: PASSWORD })],
  ])("is ended by %s", async (_, end) => {
    const { token } = await getLink();
    await end();
    expect((await confirm(token, await signInAt(member, member.hostname))).status).toBe(410);
  });

  test("tells only its mailbox that an address has an account, and never makes two accounts of one", async () => {
    const rival = await (await agency.addClient()).addMember();
    expect((await ask(rival.email)).status).toBe(204);
    expect(await world.mailbox.take(rival.email, /Confirm/)).toMatchObject({
      link: "",
      text: expect.stringContaining("already"),
    });
    const { email, token } = await getLink();
    await agency.addMember("member", { email });
    expect((await confirm(token)).status).toBe(409);
  });

  test("cannot be made on a client's site for an account that is used elsewhere, and is limited", async () => {
    const statuses = [(await ask("new@example.test", (await addToClient()).onSite)).status];
    for (let n = 0; n < 5; n++) statuses.push((await ask(`${unique("new")}@example.test`)).status);
    expect(statuses).toEqual([403, 204, 204, 204, 204, 429]);
  });
});

describe("the list of sessions", () => {
  const IPHONE =
    "Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.5 Mobile/15E148 Safari/604.1";
  const list = async (who: Client) => (await who.must("GET", "/api/me/sessions")).items;

  test("names each device, this one first, and signs out one or all the others", async () => {
    const phone = agency.stranger.withToken((await signIn(member.email, { "user-agent": IPHONE })).body.accessToken);
    const sessions = await list(member);
    expect(sessions).toMatchObject([
      { isCurrent: true, browser: null },
      { isCurrent: false, browser: "Mobile Safari", system: "iOS" },
    ]);
    expect(Math.abs(Date.parse(sessions[1].activeAt) - Date.now())).toBeLessThan(30 * 60_000);
    expect((await agency.owner.delete(`/api/me/sessions/${sessions[1].id}`)).status).toBe(404);
    await member.must("DELETE", `/api/me/sessions/${sessions[1].id}`);
    expect((await phone.get("/api/me")).status).toBe(401);

    const others = [await signInAt(member, member.hostname), await signInAt(member, member.hostname)];
    const first = await member.must("GET", "/api/me/sessions?limit=2");
    const second = await member.must("GET", `/api/me/sessions?limit=2&cursor=${first.nextCursor}`);
    expect([...first.items, ...second.items]).toEqual(await list(member));
    await member.must("DELETE", "/api/me/sessions");
    expect(await Promise.all([member, ...others].map(async (who) => (await who.get("/api/me")).status))).toEqual([
      200, 401, 401,
    ]);
  });

  test("on a client's site holds only that site's, and a preview has none", async () => {
    const { client, onSite } = await addToClient();
    expect(await list(member)).toMatchObject([{ site: null }, { site: client.name }]);
    expect(await list(onSite)).toMatchObject([{ isCurrent: true, site: null }]);
    await onSite.must("DELETE", "/api/me/sessions");
    expect((await onSite.delete(`/api/me/sessions/${(await list(member))[0].id}`)).status).toBe(404);
    expect((await (await preview(agency.owner, client.id)).get("/api/me/sessions")).status).toBe(403);
  });
});

describe("the language", () => {
  async function languageOf(headers: Record<string, string>, hostname = agency.hostname) {
    const path = headers.cookie?.includes("session") ? "/" : "/sign-in";
    return /<html lang="(\w+)" dir="(\w+)"/
      .exec((await new Client(world.port, hostname).get(path, headers)).text)
      ?.slice(1)
      .join(" ");
  }

  test.each([
    ["de-CH,de;q=0.9,en;q=0.8", "de ltr"],
    ["nl, AR-eg;q=0.5, fr;q=0.4", "ar rtl"],
    ["en;q=0.2, pt-BR", "pt ltr"],
    ["fr;q=0, zh", "en ltr"],
    ["*;q=x,,;", "en ltr"],
  ])("of a browser that asks for %s is %s", async (wanted, language) => {
    expect(await languageOf({ "accept-language": wanted })).toBe(language);
  });

  test("is the person's choice, then the site's, then the browser's", async () => {
    const browser = { "accept-language": "es" };
    const client = await agency.addClient();
    await agency.owner.must("PATCH", "/api/admin/branding", { workspaceId: client.id, language: "ja" });
    expect([await languageOf(browser), await languageOf(browser, client.hostname)]).toEqual(["es ltr", "ja ltr"]);
    expect(await languageOf({ ...browser, cookie: "language=fr" }, client.hostname)).toBe("fr ltr");
    const there = await client.addMember();
    expect((await there.must("PATCH", "/api/me", { language: "de" })).language).toBe("de");
    expect(await languageOf({ ...browser, cookie: `${there.cookie}; language=fr` }, client.hostname)).toBe("de ltr");
    await there.must("PATCH", "/api/me", { language: null });
    expect(await languageOf({ ...browser, cookie: there.cookie }, client.hostname)).toBe("ja ltr");
  });

  test("of a page is the only one that it loads", async () => {
    const { text } = await agency.stranger.get("/sign-in", { "accept-language": "de" });
    const scripts = await Promise.all(
      [...new Set(text.match(/\/_next\/static\/[\w/.~-]+\.js/g))].map((path) => agency.stranger.get(path)),
    );
    const loaded = [text, ...scripts.map((script) => script.text)].join();
    expect(scripts.length).toBeGreaterThan(0);
    expect(loaded).toContain("Passwort vergessen?");
    for (const other of ["Forgot your password?", "Esqueceu a senha?", "パスワード"])
      expect(loaded.includes(other), other).toBe(false);
  });

  test("of a notice is the member's choice, or else the one that they last signed in with", async () => {
    const changePassword = async () => {
      const { body } = await signIn(member.email, { "accept-language": "fr" });
      await agency.stranger
        .withToken(body.accessToken)
        .must("PUT", "/api/me/password", { currentPassword: PASSWORD, password: PASSWORD });
      return (await world.mailbox.take(member.email)).subject;
    };
    expect(await changePassword()).toContain("Votre mot de passe");
    await (await signInAt(member, member.hostname)).must("PATCH", "/api/me", { language: "de" });
    expect(await changePassword()).toContain("Ihr Passwort");
  });
});
