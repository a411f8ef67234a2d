import { expect, test } from "vitest";
import type { Json } from "@/tests/support/client";
import { handOff, INSIGHTS, QUESTIONS, rate, setUpBakery } from "@/tests/support/insights";
import { world } from "@/tests/support/shared-world";

const NOTHING = { visitorChats: 0, memberChats: 0, leads: 0, handoffs: 0, ratedUp: 0, ratedDown: 0 };

test("chats, leads, hand-offs, ratings and cost are counted for each client and assistant, and outlive the chats", async () => {
  const { agency, owner, client, assistant, visitor } = await setUpBakery(world);
  const manager = await client.addMember("manager");
  const first = await visitor.chat("Do you deliver?");
  await rate(visitor, first, "up");
  await rate(visitor, first, "down");
  await rate(visitor, await visitor.chat("And on Sundays?", { id: first.id }), "up");
  await handOff(visitor, first, { email: "visitor@example.com" });
  await handOff(visitor, first, { email: "visitor@example.com" });
  await rate(manager, await assistant.ask(manager), "up");
  const plain = await owner.chat("A plain chat", { model: "openai/gpt-4o" });
  await rate(owner, plain, "down");
  await rate(owner, plain, null);

  const clients = { visitorChats: 1, memberChats: 1, leads: 1, handoffs: 1, ratedUp: 2, ratedDown: 1 };
  const all = await owner.must("GET", INSIGHTS);
  const usage = await owner.must("GET", "/api/admin/reports/usage");
  expect(Number(all.total.costUsd)).toBeGreaterThan(0);
  expect(all.total).toEqual({ ...clients, memberChats: 2, costUsd: usage.total.costUsd, unpricedCalls: 0 });
  expect(all.days).toHaveLength(30);
  expect(all.days.at(0)).toEqual({ day: all.from, ...NOTHING, costUsd: "0", unpricedCalls: 0 });
  expect(all.days.at(-1)).toEqual({ day: all.to, ...all.total });
  expect(all.workspaces).toMatchObject([{ id: client.id, name: "Corner Bakery", ...clients }, { memberChats: 1 }]);
  expect(all.assistants).toMatchObject([
    { id: assistant.id, name: "Concierge for Corner Bakery", ...clients },
    { name: "No assistant", ...NOTHING, memberChats: 1 },
  ]);
  for (const [filter, lines] of Object.entries({ workspaceId: all.workspaces, assistantId: all.assistants })) {
    expect(Number(lines[0].costUsd) + Number(lines[1].costUsd)).toBeCloseTo(Number(all.total.costUsd), 10);
    expect(lines[0]).toMatchObject((await owner.must("GET", `${INSIGHTS}?${filter}=${lines[0].id}`)).total);
  }

  const theirs = await manager.get(INSIGHTS);
  expect(theirs.body.total).toEqual(clients);
  expect(theirs.body.assistants.map(({ name }: Json) => name)).toEqual(["Concierge"]);
  expect(theirs.text).not.toMatch(/cost|unpriced/i);
  expect((await manager.get(`${INSIGHTS}?workspaceId=${owner.workspaceId}`)).status).toBe(403);

  await world.sql`select private.clear_data_owner(id) from visitors where tenant_id = ${agency.id}`;
  await owner.must("DELETE", `/api/conversations/${plain.id}`);
  await owner.must("DELETE", `/api/admin/workspaces/${client.id}?withContents=true`);
  expect((await owner.must("GET", INSIGHTS)).total).toEqual(all.total);
  expect((await owner.must("GET", `/api/admin/reports/statements/${client.id}?view=client`)).activity).toEqual(clients);
});

test("a message that a budget refuses is no conversation, and a period must make sense", async () => {
  const { owner } = await world.createAgency();
  await world.addKey(owner);
  await owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 1 });
  expect((await owner.chat("Hello")).status).toBe(402);
  expect((await owner.must("GET", INSIGHTS)).total).toMatchObject(NOTHING);

  expect((await owner.must("GET", `${INSIGHTS}?from=2024-01-01&to=2024-12-31`)).days).toHaveLength(366);
  for (const period of ["from=2026-02-30", "from=2026-03-02&to=2026-03-01", "from=2020-01-01", "to=0000-01-01"])
    expect((await owner.get(`${INSIGHTS}?${period}`)).status, period).toBe(400);
});

test("a line with no name of its own is named in the reader's language", async () => {
  const { owner, assistant, visitor, askInVain } = await setUpBakery(world);
  await owner.chat("A plain chat");
  await askInVain(visitor, "Where can I park?");
  const read = async (path: string) => (await owner.send("GET", path, undefined, { "accept-language": "de" })).body;
  const listNames = async () => (await read(INSIGHTS)).assistants.map(({ name }: { name: string }) => name).sort();
  expect(await listNames()).toEqual(["Concierge für Corner Bakery", "Kein Assistent"]);

  await world.sql`delete from widgets where assistant_id = ${assistant.id}`;
  await owner.must("DELETE", assistant.path);
  expect(await listNames()).toEqual(["Gelöschter Assistent", "Kein Assistent"]);
  expect((await read(QUESTIONS)).items).toMatchObject([{ assistantName: "Gelöschter Assistent" }]);
});
