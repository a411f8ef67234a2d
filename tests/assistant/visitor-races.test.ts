// Each test stops one transaction halfway, lets a request run into it, and then goes on.
import type { TransactionSql } from "postgres";
import { expect, test } from "vitest";
import { setUpInbox } from "@/tests/support/inbox";
import { world } from "@/tests/support/shared-world";

type Step = (sql: TransactionSql) => PromiseLike<unknown>;

/** Gives the requests' statuses. They must all come to wait for the locks of `first`. */
async function meet(first: Step, requests: (() => Promise<{ status: number }>)[], then: Step): Promise<number[]> {
  let replies: Promise<{ status: number }>[] = [];
  await world.sql.begin(async (sql) => {
    await first(sql);
    const [{ pid }] = await sql`select pg_backend_pid() as pid`;
    replies = requests.map((send) => send());
    const listWaiting = () => world.sql`select from pg_stat_activity where ${pid} = any (pg_blocking_pids(pid))`;
    await expect.poll(listWaiting, { interval: 10 }).toHaveLength(requests.length);
    await then(sql);
  });
  return (await Promise.all(replies)).map(({ status }) => status);
}

test("visitors who arrive or write while their client is being deleted are turned away", async () => {
  const { id, owner, client, widget, admit } = await setUpInbox(world);
  const [asker, caller] = await Promise.all([admit(), admit()]);
  const statuses = await meet(
    (sql) => sql`select from workspaces where id = ${client.id} for update`,
    [
      () => asker.chat("Hello"),
      () => caller.post("/api/visitor/lead", { email: "visitor@example.com", consent: true }),
      () => client.stranger.post(`/api/widgets/${widget.id}/visitors`),
    ],
    (sql) => sql`select public.delete_workspace(${id}, ${owner.id}, ${client.id}, true)`,
  );
  expect(statuses).toEqual([401, 401, 404]);
});

test("a visitor who writes while being erased is turned away, and leaves nothing", async () => {
  const { id, admit } = await setUpInbox(world);
  const visitor = await admit();
  const statuses = await meet(
    (sql) => sql`select from visitors where tenant_id = ${id} for update`,
    [() => visitor.chat("Hello")],
    (sql) => sql`select private.erase_visitors(array(select id from visitors where tenant_id = ${id}))`,
  );
  expect(statuses).toEqual([401]);
  expect(await world.sql`select from conversations where tenant_id = ${id}`).toHaveLength(0);
});

test("deleting a chat waits for a reply that is being stored, and an erasure for staff who are taking over", async () => {
  const { manager, client, leaveMessage } = await setUpInbox(world);
  const [deleted, erased] = await Promise.all([leaveMessage(), leaveMessage({ email: "visitor@example.com" })]);
  await world.sql`update messages set status = 'streaming' where conversation_id in (${deleted.id}, ${erased.id})`;

  const deleting = await meet(
    (sql) => sql`select from conversations where id = ${deleted.id} for key share`,
    [() => manager.delete(deleted.inboxPath)],
    (sql) => sql`update messages set status = 'complete' where conversation_id = ${deleted.id}`,
  );
  const erasing = await meet(
    (sql) =>
      sql`select from conversations c join visitor_chats h on h.conversation_id = c.id where c.id = ${erased.id} for no key update`,
    [() => manager.post("/api/admin/visitors/erase", { person: "visitor@example.com", workspaceId: client.id })],
    (sql) => sql`select private.silence_assistant(${erased.id})`,
  );
  expect([...deleting, ...erasing]).toEqual([204, 200]);
});
