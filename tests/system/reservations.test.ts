import { expect, onTestFinished, test } from "vitest";
import { world } from "../support/shared-world";

const QUESTION = "a ".repeat(20).trim();
const model = "openai/gpt-4.1-mini";

test("a budget stays reserved while a long call lives, and is freed after its server dies", async () => {
  const { id, owner } = await world.createAgency();
  const { key } = await world.addKey(owner, "openai", { behaviour: { tokens: 80 } });
  const { promise: until, resolve: release } = Promise.withResolvers<void>();
  onTestFinished(() => release());
  world.fake.script(key, { tokens: 80, holdAfter: { tokens: 4, until } });
  await owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 500 });
  const doomed = await world.startInstance();
  onTestFinished(() => doomed.close());
  const turn = await doomed.connect(owner).startChat(QUESTION, { model });
  await expect.poll(() => turn.soFar().reply).toContain("word4");
  const expiry = async () =>
    Number((await world.sql`select expires_at from usage_reservations where tenant_id = ${id}`)[0]?.expires_at);
  const first = await expiry();
  expect((await owner.chat(QUESTION, { model })).body.error).toContain("set aside for replies in progress");
  await expect.poll(expiry, { timeout: 60_000, interval: 500 }).toBeGreaterThan(first);

  await doomed.stop("SIGKILL");
  await world.sql`update usage_reservations set expires_at = expires_at - interval '60 seconds' where tenant_id = ${id}`;
  expect((await owner.chat(QUESTION, { model })).metadata.status).toBe("complete");
});
