import { createHmac, randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import type { Json } from "../support/client";
import { world } from "../support/shared-world";
import { addWebhook, type Received, startReceiver, verify, WEBHOOKS } from "../support/webhooks";

const countSecrets = async (tenantId: string) =>
  (await world.sql`select from sealed_secrets where tenant_id = ${tenantId}`).length;

test("a test is signed as Standard Webhooks says, and the secret is never shown again", async () => {
  const { id, owner } = await world.createAgency();
  const hook = await addWebhook(world, owner);
  const sent = await owner.must("POST", `${hook.path}/test`);
  expect(sent).toMatchObject({ status: "delivered", attempts: 1, responseStatus: 200, problem: null });
  expect(hook.events()).toEqual([{ type: "webhook.test", timestamp: sent.createdAt, isTest: true, data: {} }]);

  const { headers, body } = hook.requests[0] as Received;
  const hmac = createHmac("sha256", Buffer.from(hook.secret.replace("whsec_", ""), "base64"));
  const signature = hmac.update(`${sent.id}.${headers["webhook-timestamp"]}.${body}`).digest("base64");
  expect(headers).toMatchObject({ "webhook-id": sent.id, "webhook-signature": `v1,${signature}` });
  expect(JSON.stringify(headers)).not.toMatch(/livery/i);

  const shown = await Promise.all([WEBHOOKS, hook.path, `${hook.path}/deliveries`].map((path) => owner.get(path)));
  expect(shown[1]?.body).toMatchObject({ name: "127.0.0.1", workspaceId: null, lastAttempt: { problem: null } });
  const stored = await world.sql`select private.describe_secret(id) from sealed_secrets where tenant_id = ${id}`;
  expect(JSON.stringify([shown, stored])).not.toContain(hook.secret.replace("whsec_", ""));

  await owner.must("DELETE", hook.path);
  expect(await countSecrets(id)).toBe(0);
  expect((await owner.get(hook.path)).status).toBe(404);
});

test("bad input is refused with its cause, and nothing is kept", async () => {
  const { id, owner } = await world.createAgency();
  const { url } = startReceiver(world);
  // Saving an address sends nothing to it.
  const cases: [Json, number, string][] = [
    [{ url: "example.com/hook" }, 400, "whole address"],
    [{ url: "https://example.com/a\0b" }, 400, "whole address"],
    [{ url: "https://example.com/\ud800" }, 400, "whole address"],
    [{ url: "https://me:secret@example.com/hook" }, 400, "user name and password"],
    [{ url: "http://example.com/hook" }, 400, "Use https"],
    [{ url: `http://127.0.0.1:${world.port}/` }, 400, "not a public address"],
    [{ url: `${url}/${"a".repeat(2000)}` }, 400, "at most 2000"],
    [{ url, events: [] }, 400, "at least one event"],
    [{ url, events: ["lead.deleted"] }, 400, "lead.created"],
    [{ url, workspaceId: randomUUID() }, 404, "no such workspace"],
  ];
  for (const [given, status, cause] of cases) {
    const reply = await owner.post(WEBHOOKS, given);
    expect([reply.status, reply.body.error]).toEqual([status, expect.stringContaining(cause)]);
  }
  expect(await countSecrets(id)).toBe(0);

  const pasted = await owner.must("POST", WEBHOOKS, { url: ` <${url}?a=1#top>\n`, name: "CRM\0\ud800" });
  expect(pasted.url).toBe(`${url}?a=1`);
  const moved = await owner.patch(`${WEBHOOKS}/${pasted.id}`, { workspaceId: owner.workspaceId });
  expect([moved.status, moved.body.error]).toEqual([400, expect.stringContaining("cannot move")]);
});

test("an agency has at most 20 webhooks of its own, listed in pages", async () => {
  const { owner } = await world.createAgency();
  const { url } = startReceiver(world);
  const replies = await Promise.all(Array.from({ length: 21 }, () => owner.post(WEBHOOKS, { url })));
  expect(replies.map(({ status }) => status).sort()).toEqual([...Array(20).fill(201), 409]);
  const first = await owner.must("GET", `${WEBHOOKS}?limit=15`);
  const second = await owner.must("GET", `${WEBHOOKS}?limit=15&cursor=${first.nextCursor}`);
  expect(new Set([...first.items, ...second.items].map(({ id }) => id)).size).toBe(20);
});

test("a redirect is not followed, an answer's body is not read, and the guard is asked at each sending", async () => {
  const { owner } = await world.createAgency();
  const [hook, elsewhere] = [await addWebhook(world, owner), startReceiver(world)];
  const sendTest = () => owner.must("POST", `${hook.path}/test`);

  hook.answer = () => Response.redirect(elsewhere.url, 307);
  expect(await sendTest()).toMatchObject({ status: "failed", responseStatus: 307, nextAttemptAt: null });
  expect(elsewhere.requests).toEqual([]);

  hook.answer = () => new Response(new ReadableStream({ start: (body) => body.enqueue(Buffer.from("It never ends")) }));
  expect(await sendTest()).toMatchObject({ status: "delivered" });

  // The same receiver, by a name that the operator has not exempted.
  await world.sql`update webhooks set url = replace(url, '127.0.0.1', 'localhost') where id = ${hook.id}`;
  expect(await sendTest()).toMatchObject({ status: "failed", problem: expect.stringContaining("not a public") });
  expect(hook.requests).toHaveLength(2);
});

test("after a rotation both secrets sign for a day, and the audit log has no address", async () => {
  const { id, owner } = await world.createAgency();
  const hook = await addWebhook(world, owner, { name: "CRM" });
  async function sendTest() {
    await owner.must("POST", `${hook.path}/test`);
    return hook.requests.at(-1) as Received;
  }
  const { secret, oldSecretExpiresAt } = await owner.must("POST", `${hook.path}/secret`);
  expect((Date.parse(oldSecretExpiresAt) - Date.now()) / 3_600_000).toBeCloseTo(24, 0);
  const during = await sendTest();
  expect(verify(secret, during)).toEqual(verify(hook.secret, during));

  await world.sql`update webhook_secrets set expires_at = now() where webhook_id = ${hook.id} and expires_at is not null`;
  await owner.must("PATCH", hook.path, { url: `${hook.url}/moved` });
  const after = await sendTest();
  expect(verify(secret, after).type).toBe("webhook.test");
  expect(() => verify(hook.secret, after)).toThrow("No matching signature");
  await world.runJob("sweep-webhooks");
  expect(await countSecrets(id)).toBe(1);

  const { events } = await owner.must("GET", "/api/admin/audit?area=webhook");
  expect(events.map(({ action, subject }: Json) => `${action} ${subject}`)).toEqual([
    "webhook.changed CRM: address",
    "webhook.secret_rotated CRM",
    "webhook.added CRM",
  ]);
});

test("nothing is sent unsigned when the secret is damaged, and a new secret mends that", async () => {
  const { id, owner } = await world.createAgency();
  const hook = await addWebhook(world, owner);
  await world.sql`select vault.update_secret(secret_id, 'damaged') from sealed_secrets where tenant_id = ${id}`;
  expect((await owner.must("POST", `${hook.path}/test`)).problem).toContain("replace the secret");
  expect(hook.requests).toEqual([]);

  const { secret } = await owner.must("POST", `${hook.path}/secret`);
  await owner.must("POST", `${hook.path}/test`);
  expect(verify(secret, hook.requests[0] as Received).isTest).toBe(true);
});
