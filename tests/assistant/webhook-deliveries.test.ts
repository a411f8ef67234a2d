import { expect, onTestFinished, test } from "vitest";
import { EXAMPLE_EVENTS } from "@/lib/assistant/webhooks/example-events";
import type { Client, Json } from "../support/client";
import { world } from "../support/shared-world";
import { addWebhook, startReceiver } from "../support/webhooks";
import { createVisitor, createWidget } from "../support/widgets";
import type { Agency } from "../support/world";

const SOON = { timeout: 10_000, interval: 25 };
const fail = () => new Response("Down", { status: 503 });

/** Events that nobody begins to send, as when a process dies just after its transaction. */
const raise = ({ id, owner }: Agency, count = 1) =>
  world.sql`select private.raise_event(${id}, ${owner.workspaceId}, 'budget.spent', jsonb_build_object('n', n))
    from generate_series(1, ${count}::integer) n`;
const sweep = () => world.runJob("sweep-webhooks");
const bringForward = (webhookId: string) =>
  world.sql`update webhook_deliveries set due_at = now() where webhook_id = ${webhookId} and due_at is not null`;

async function leaveLead(site: Client, widget: { id: string }, email: string) {
  const visitor = await createVisitor(site, widget);
  await visitor.must("POST", "/api/visitor/lead", { email, name: 'Ünï "🙂"', consent: true });
}

test("a lead, a hand-off and a spent budget each arrive, with the fields of their examples", async () => {
  const { owner } = await world.createAgency();
  await world.addKey(owner);
  const hook = await addWebhook(world, owner);
  const widget = await createWidget(owner, { dailyBudget: { unit: "tokens", amount: 1 } });
  const visitor = await createVisitor(owner, widget);
  const chat = await visitor.chat("Are you open today?");
  await visitor.must("POST", `/api/conversations/${chat.id}/handoff`, { email: "visitor@example.com" });

  await expect.poll(() => hook.requests.length, SOON).toBe(3);
  const byType = Object.fromEntries(hook.events().map(({ type, data }) => [type, data]));
  for (const [type, example] of Object.entries(EXAMPLE_EVENTS)) {
    expect(Object.keys(byType[type]).sort()).toEqual(Object.keys(example).sort());
    expect(byType[type]).toMatchObject({ widgetId: widget.id, workspaceId: owner.workspaceId });
  }
  expect(byType["handoff.requested"]).toMatchObject({ conversationId: chat.id, email: "visitor@example.com" });
});

test("a client's webhook hears only of that client, and only the events that it chose", async () => {
  const agency = await world.createAgency({ plan: "unlimited" });
  const { owner } = agency;
  const [client, rival] = [await agency.addClient(), await agency.addClient()];
  const all = await addWebhook(world, owner);
  const own = await addWebhook(world, owner, { workspaceId: client.id });
  const unconcerned = [
    await addWebhook(world, owner, { workspaceId: rival.id }),
    await addWebhook(world, owner, { workspaceId: client.id, events: ["budget.spent"] }),
    await addWebhook(world, (await world.createAgency()).owner),
  ];
  await leaveLead(client.stranger, await createWidget(owner, { workspaceId: client.id }), "visitor@example.com");

  await expect.poll(() => all.requests.length + own.requests.length, SOON).toBe(2);
  const lead = { type: "lead.created", isTest: false, data: { name: 'Ünï "🙂"', workspaceId: client.id } };
  expect([...all.events(), ...own.events()]).toMatchObject([lead, lead]);
  for (const hook of unconcerned) expect(await hook.deliveries()).toEqual([]);
});

test("a client's webhook is not told the agency's cost, and is named when the client is to be deleted", async () => {
  const { owner, addClient } = await world.createAgency({ plan: "unlimited" });
  const [client] = await Promise.all([addClient(), world.addKey(owner)]);
  const [all, own] = [await addWebhook(world, owner), await addWebhook(world, owner, { workspaceId: client.id })];
  expect((await owner.delete(`/api/admin/workspaces/${client.id}`)).body.error).toContain("holds 1 webhook,");

  const widget = await createWidget(owner, { workspaceId: client.id, dailyBudget: { unit: "usd", amount: 0.000001 } });
  await (await createVisitor(client.stranger, widget)).chat("Hello");
  expect([...(await all.deliveries()), ...(await own.deliveries())].map(({ event }) => event.data)).toMatchObject([
    { unit: "usd", amount: 0.000001, spent: 0 },
    { unit: "usd", amount: null, spent: null },
  ]);
});

test("the log keeps no copy of a deleted lead or an erased visitor", async () => {
  const { id, owner } = await world.createAgency();
  const hook = await addWebhook(world, owner, { isPaused: true });
  const widget = await createWidget(owner);
  for (const name of ["deleted", "erased", "kept"]) await leaveLead(owner, widget, `${name}@example.com`);

  const [deleted] = await hook.deliveries("?q=DELETED@");
  await owner.must("DELETE", `/api/leads/${deleted.event.data.id}`);
  await world.sql`select private.clear_data_owner(id) from visitors where tenant_id = ${id} and email = 'erased@example.com'`;
  expect((await hook.deliveries()).map(({ event }) => event.data.email)).toEqual(["kept@example.com"]);
});

test("a failure is retried by the queue, with the same id and body", async () => {
  const agency = await world.createAgency();
  const hook = await addWebhook(world, agency.owner);
  hook.answer = () => (hook.requests.length === 1 ? fail() : new Response(null, { status: 204 }));
  await raise(agency);
  await sweep();
  await expect
    .poll(() => hook.deliveries(), SOON)
    .toMatchObject([{ status: "delivered", attempts: 2, responseStatus: 204 }]);
  const [first, second] = hook.requests.map(({ headers, body }) => [headers["webhook-id"], body]);
  expect(second).toEqual(first);
  expect(hook.events()).toHaveLength(2);
});

test("a delivery is given up after about a day, and sending it by hand uses up no retry", async () => {
  const agency = await world.createAgency();
  const hook = await addWebhook(world, agency.owner);
  hook.answer = fail;
  await raise(agency);
  const [{ id }] = await hook.deliveries();
  const resend = () => agency.owner.must("POST", `${hook.path}/deliveries/${id}/resend`);
  expect(await resend()).toMatchObject({ status: "pending", attempts: 1, problem: expect.stringContaining("503") });

  let [delivery, waitedMs]: [Json, number] = [{ status: "pending", attempts: 1 }, 0];
  while (delivery.status === "pending") {
    await bringForward(hook.id);
    await sweep();
    await expect.poll(async () => (await hook.deliveries())[0].attempts, SOON).toBeGreaterThan(delivery.attempts);
    [delivery] = await hook.deliveries();
    if (delivery.nextAttemptAt) waitedMs += Date.parse(delivery.nextAttemptAt) - Date.parse(delivery.attemptedAt);
  }
  expect([delivery.attempts, Math.round(waitedMs / 3_600_000)]).toEqual([10, 24]);
  expect(await hook.deliveries("?status=failed")).toHaveLength(1);

  hook.answer = () => new Response();
  expect(await resend()).toMatchObject({ status: "delivered", problem: null });
  expect(await hook.deliveries("?status=failed")).toEqual([]);
});

test("what waits for a retry goes at once to a corrected address, and a pause loses nothing", async () => {
  const agency = await world.createAgency();
  const hook = await addWebhook(world, agency.owner);
  const corrected = startReceiver(world);
  await raise(agency);
  await world.sql`update webhook_deliveries set due_at = now() + interval '8 hours' where webhook_id = ${hook.id}`;
  await agency.owner.must("PATCH", hook.path, { url: corrected.url });
  await expect.poll(() => corrected.requests.length, SOON).toBe(1);

  await agency.owner.must("PATCH", hook.path, { isPaused: true });
  await raise(agency, 10);
  expect(await world.sql`select claim_webhook_deliveries(${agency.id}) as claimed`).toMatchObject([{ claimed: [] }]);
  await Promise.all([agency.owner.must("PATCH", hook.path, { isPaused: false }), sweep(), sweep()]);
  await expect.poll(() => hook.deliveries("?status=delivered"), SOON).toHaveLength(11);
  expect(corrected.requests).toHaveLength(11);
});

test("a delivery whose process died while sending it is sent by the sweep", async () => {
  const agency = await world.createAgency();
  const hook = await addWebhook(world, agency.owner);
  await raise(agency);
  const claim = async () => (await world.sql`select claim_webhook_deliveries(${agency.id}) as claimed`)[0]?.claimed;
  expect([(await claim()).length, (await claim()).length]).toEqual([1, 0]);
  await bringForward(hook.id);
  await sweep();
  await expect.poll(() => hook.deliveries(), SOON).toMatchObject([{ status: "delivered" }]);
});

test("an endpoint that hangs gets four requests at once, and holds up no other webhook or agency", async () => {
  const [agency, other] = [await world.createAgency(), await world.createAgency()];
  const [slow, quick] = [await addWebhook(world, agency.owner), await addWebhook(world, agency.owner)];
  const others = await addWebhook(world, other.owner);
  const release = Promise.withResolvers<void>();
  onTestFinished(() => release.resolve());
  slow.answer = () => release.promise.then(() => new Response());
  await raise(agency, 12);
  await sweep();
  await expect.poll(() => quick.requests.length, SOON).toBe(12);
  await raise(other);
  await sweep();
  await expect.poll(() => others.requests.length, SOON).toBe(1);
  expect(slow.requests).toHaveLength(4);

  release.resolve();
  await expect.poll(() => slow.deliveries("?status=delivered"), SOON).toHaveLength(12);
});

test("the log is paged, and keeps 1,000 entries for 30 days beside those that wait", async () => {
  const agency = await world.createAgency();
  const hook = await addWebhook(world, agency.owner, { isPaused: true });
  const ours = world.sql`webhook_id = ${hook.id}`;
  await raise(agency, 1020);
  await world.sql`update webhook_deliveries set due_at = null, attempts = 1 where ${ours} and data ->> 'n' <> '1'`;
  await agency.owner.must("POST", `${hook.path}/test`);

  const first = await agency.owner.must("GET", `${hook.path}/deliveries?limit=1000`);
  expect(await hook.deliveries(`?cursor=${first.nextCursor}`)).toMatchObject([{ event: { data: { n: 1 } } }]);

  await world.sql`update webhook_deliveries set created_at = now() - interval '31 days' where ${ours} and not is_test`;
  await sweep();
  expect(await hook.deliveries()).toMatchObject([{ event: { isTest: true } }]);
});
