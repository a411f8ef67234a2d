import { expect, onTestFinished, test } from "vitest";
import { startCaddy } from "@/tests/support/caddy";
import { readUiStream, turnBody } from "@/tests/support/client";
import { startRedis } from "@/tests/support/redis";
import { reservePort } from "@/tests/support/reserve-port";
import { startWorld } from "@/tests/support/world";

test("of two instances behind Caddy one is killed: its reply is interrupted, and all else goes on", async () => {
  const ports = { http: await reservePort(), https: await reservePort() };
  const redis = await startRedis();
  onTestFinished(redis.close);
  const root = `https://operator.test:${ports.https}`;
  const world = await startWorld({ ...redis.tcp, LIVERY_TRUST_PROXY: "true", LIVERY_ROOT_URL: root });
  onTestFinished(world.close);
  const doomed = await world.startInstance();
  onTestFinished(doomed.close);
  // First in the list, so that it is also the one that Caddy asks about certificates.
  const caddy = await startCaddy(ports, [doomed.port, world.port]);
  onTestFinished(caddy.close);

  const { owner, hostname, id } = await world.createAgency();
  const { key } = await world.addKey(owner);
  const visit = (path: string, body?: object) => caddy.visit(hostname, path, body, owner.headers);
  async function send(body: object) {
    const response = await visit("/api/chat", body);
    expect(response.statusCode).toBe(200);
    return { ended: response.body.text().then(readUiStream, () => undefined) };
  }

  // Caddy takes turns, so each instance gets one.
  const gate = Promise.withResolvers<void>();
  const turns = [];
  for (const body of [turnBody("First"), turnBody("Second")]) {
    world.fake.script(key, { text: "one two three", holdAfter: { tokens: 2, until: gate.promise } });
    turns.push({ id: body.id, ...(await send(body)) });
  }
  const checkpoints = () => world.sql`select from messages where tenant_id = ${id} and parts::text like '%one two%'`;
  await expect.poll(checkpoints).toHaveLength(2);
  process.kill(doomed.serverPid, "SIGKILL");
  await Promise.race(turns.map(({ ended }) => ended));
  gate.resolve();
  const endings = await Promise.all(turns.map(({ ended }) => ended));
  expect(endings.filter((ending) => ending?.metadata.status === "complete")).toHaveLength(1);

  await expect.poll(() => caddy.output()).toMatch(new RegExp(`health_checker.*${doomed.port}.*refused`));

  // In place of waiting out the silence.
  await world.sql`update messages set updated_at = now() - interval '1 minute' where tenant_id = ${id}`;
  const replies = [];
  for (const turn of turns) {
    const { messages } = JSON.parse(await (await visit(`/api/conversations/${turn.id}`)).body.text());
    replies.push([messages[1].metadata.status, messages[1].parts[0].text]);
    for (const text of ["Still", "there?"]) {
      expect((await (await send(turnBody(text, { id: turn.id }))).ended)?.reply).toBe(`Echo: ${text}`);
    }
  }
  expect(replies.sort()).toEqual([
    ["complete", "one two three"],
    ["interrupted", "one two"],
  ]);
});
