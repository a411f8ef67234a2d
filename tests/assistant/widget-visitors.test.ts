import { UnsecuredJWT } from "jose";
import { describe, expect, test } from "vitest";
import type { Client, Json } from "@/tests/support/client";
import { world } from "@/tests/support/shared-world";
import { createVisitor, createWidget, signIdentity } from "@/tests/support/widgets";

async function arrange(fields: Json = {}) {
  const agency = await world.createAgency({ plan: "unlimited" });
  const { owner, stranger } = agency;
  const widget = await createWidget(owner, fields);
  const addSecret = (): Promise<{ id: string; secret: string }> => owner.must("POST", `${widget.path}/secrets`);
  const first = await addSecret();
  return {
    ...agency,
    widget,
    first,
    addSecret,
    knock: (identity?: string, who = stranger) => who.post(`/api/widgets/${widget.id}/visitors`, { identity }),
    admit: async (claims?: Json, secret = first.secret) =>
      createVisitor(stranger, widget, claims && (await signIdentity(secret, claims))),
  };
}

const statusOf = async (visitor: Client, path = "/api/visitor") => (await visitor.get(path)).status;
const inSeconds = (seconds: number) => Math.floor(Date.now() / 1000) + seconds;

describe("a stranger", () => {
  test("gets a token that is stored as a hash, and that ends with its widget", async () => {
    const { admit, owner, widget, id } = await arrange();
    const visitor = await admit();
    expect(await visitor.must("GET", "/api/visitor")).toEqual({
      name: "",
      email: null,
      isKnown: false,
      hasLead: false,
    });
    const sessions = await world.sql`select * from visitor_sessions where tenant_id = ${id}`;
    expect(sessions).toHaveLength(1);
    expect(JSON.stringify(sessions)).not.toContain(visitor.accessToken.slice(4));
    await owner.must("DELETE", widget.path);
    expect(await statusOf(visitor)).toBe(401);
    expect(await world.sql`select from sealed_secrets where tenant_id = ${id}`).toHaveLength(0);
  });

  test("is turned away by a widget that is paused, or is for known customers", async () => {
    const { admit, knock, owner, widget } = await arrange();
    const earlier = await admit();
    await owner.must("PATCH", widget.path, { requiresIdentity: true });
    expect(await knock()).toMatchObject({ status: 403, body: { code: "forbidden" } });
    expect([await statusOf(earlier), await statusOf(await admit({ sub: "1" }))]).toEqual([401, 200]);
    await owner.must("PATCH", widget.path, { requiresIdentity: false, isPaused: true });
    expect(await knock()).toMatchObject({ status: 403, body: { code: "widget_paused" } });
  });

  test("can start about 150 sessions an hour at each widget, and customers at the same address use none of them", async () => {
    const { admit, knock, owner, stranger } = await arrange();
    for (let sub = 0; sub < 10; sub++) await admit({ sub });
    const replies = await Promise.all(Array.from({ length: 160 }, () => knock()));
    const admitted = replies.filter(({ status }) => status === 200);
    expect(admitted.length).toBeGreaterThanOrEqual(150);
    expect(replies.find(({ status }) => status !== 200)).toMatchObject({
      status: 429,
      body: { retryAfter: expect.any(Number) },
    });
    expect(await statusOf(await createVisitor(stranger, await createWidget(owner)))).toBe(200);
  });
});

describe("a known customer", () => {
  test("finds their chat on another device, and nobody else does", async () => {
    const { admit, owner } = await arrange();
    await world.addKey(owner);
    const laptop = await admit({ sub: 42, name: " A\0 customer ", email: " Customer@Example.com" });
    const { id } = await laptop.chat("Where is my order?");
    const phone = await admit({ sub: "42", name: null, email: "not an address" });
    expect(phone.conversationId).toBe(id);
    expect(await phone.must("GET", "/api/visitor")).toMatchObject({
      name: "A customer",
      email: "customer@example.com",
      isKnown: true,
    });
    const namesake = await admit({ sub: "43", email: "customer@example.com" });
    const statuses = await Promise.all([phone, namesake].map((who) => statusOf(who, `/api/conversations/${id}`)));
    expect([namesake.conversationId, ...statuses]).toEqual([null, 200, 404]);
  });

  test("is one visitor, however many tabs name them at once", async () => {
    const { admit, id } = await arrange();
    await Promise.all(Array.from({ length: 55 }, () => admit({ sub: "1" })));
    const counted = world.sql`
      select (select count(*)::int from visitors where tenant_id = ${id}) as visitors, count(*)::int as sessions
      from visitor_sessions where tenant_id = ${id}`;
    expect(await counted).toEqual([{ visitors: 1, sessions: 50 }]);
  });

  test("keeps the chat that they began before signing in, whose token then ends", async () => {
    const { admit, knock, owner, first } = await arrange();
    await world.addKey(owner);
    const before = await admit();
    const { id } = await before.chat("Hello");
    const { body } = await knock(await signIdentity(first.secret, { sub: "1" }), before);
    expect([body.conversationId, await statusOf(before)]).toEqual([id, 401]);

    const customer = before.withToken(body.accessToken);
    expect((await knock(await signIdentity(first.secret, { sub: "2" }), customer)).body.conversationId).toBeNull();
    expect(await statusOf(customer, `/api/conversations/${id}`)).toBe(200);
  });

  test("does not take over a stranger who left another address, or who came through another widget", async () => {
    const { admit, knock, owner, stranger, first } = await arrange();
    const named = await admit();
    await named.must("POST", "/api/visitor/lead", { name: "A visitor", email: "other@example.com", consent: true });
    const elsewhere = await createVisitor(stranger, await createWidget(owner));
    for (const [sub, who] of [named, elsewhere].entries()) {
      expect((await knock(await signIdentity(first.secret, { sub, email: "customer@example.com" }), who)).status).toBe(
        200,
      );
      expect((await who.must("GET", "/api/visitor")).isKnown).toBe(false);
    }
  });

  test("is refused, with the cause, unless the identity is all that it must be", async () => {
    const { knock, first, owner, stranger, id } = await arrange();
    const sign = (claims: Json, alg?: string) => signIdentity(first.secret, { sub: "1", ...claims }, alg);
    const refused = [
      ["nonsense", "not a signed JWT"],
      [new UnsecuredJWT({ sub: "1", exp: inSeconds(60) }).encode(), "HS256"],
      [await sign({}, "HS512"), "HS256"],
      [await signIdentity("another secret", { sub: "1" }), "not signed with one of this widget's secrets"],
      [await sign({ exp: undefined }), '"exp" is missing'],
      [await sign({ exp: inSeconds(-60) }), "expired"],
      [await sign({ exp: Date.now() }), "milliseconds"],
      [await sign({ nbf: inSeconds(600) }), '"nbf" is not valid'],
      [await sign({ sub: undefined }), '"sub" is missing'],
      ...(await Promise.all(
        ["", null, "a\0", "\ud800", "x".repeat(256), 2 ** 60].map(async (sub) => [
          await sign({ sub }),
          '"sub" must be',
        ]),
      )),
    ];
    for (const [identity, cause] of refused)
      expect(await knock(identity)).toMatchObject({
        status: 401,
        body: { code: "invalid_credentials", error: expect.stringContaining(cause) },
      });
    await expect(createVisitor(stranger, await createWidget(owner), await sign({}))).rejects.toThrow(
      "no identity secret",
    );
    expect(await world.sql`select from visitors where tenant_id = ${id}`).toHaveLength(0);
  });
});

test("two secrets work during a rotation, each is shown once, and deleting one ends the sessions that it opened", async () => {
  const { admit, owner, widget, first, addSecret, id } = await arrange();
  const second = await addSecret();
  await expect(addSecret()).rejects.toThrow("409");
  const [byFirst, bySecond] = [await admit({ sub: "1" }), await admit({ sub: "1" }, second.secret)];
  expect((await owner.must("GET", `${widget.path}/secrets`)).secrets).toEqual(
    [first, second].map(({ id, secret }) => ({ id, lastFour: secret.slice(-4), createdAt: expect.any(String) })),
  );
  const stored = await world.sql`select private.describe_secret(id) from sealed_secrets where tenant_id = ${id}`;
  expect(stored).toHaveLength(2);
  expect(JSON.stringify(stored)).not.toContain(first.secret);

  await owner.must("DELETE", `${widget.path}/secrets/${first.id}`);
  expect([await statusOf(byFirst), await statusOf(bySecond)]).toEqual([401, 200]);
  await expect(admit({ sub: "1" })).rejects.toThrow("401");
});
