import { afterAll, beforeAll, expect, test } from "vitest";
import { sourcesOf } from "@/lib/assistant/citations/schema";
import { extract } from "../support/claims";
import { Client, readUiStream } from "../support/client";
import { type Livery, runCli, startLivery, waitFor } from "../support/livery";
import { send } from "../support/send-turn";

let demo: Livery;
beforeAll(async () => {
  demo = await startLivery({ command: "demo", env: { LIVERY_BIND: "" } });
});
afterAll(() => demo?.close());

async function signIn(slug: string, name: string) {
  const stranger = new Client(demo.port, `${slug}.localhost`);
  const credentials = { email: `${name}@${slug}.test`, password: "livery-demo-password" };
  return stranger.withToken((await stranger.must("POST", "/api/auth/sign-in", credentials)).accessToken);
}

test("the demo answers an extraction with the summary's own sentences", async () => {
  const user = await signIn("acme", "user");
  const { id } = await user.must("POST", "/api/summaries", { text: "It launched in 2021. It works." });
  await extract(user, id);
  expect(await user.must("GET", `/api/summaries/${id}/claims`)).toMatchObject([
    { text: "It launched in 2021.", textSpans: [{ charStart: 0, charEnd: 20 }] },
    { text: "It works.", textSpans: [{ sentenceIndex: 1, charStart: 21, charEnd: 30 }] },
  ]);
});

test("the demo has a client on a site of its own, whose people know only the assistant", async () => {
  const [user, manager] = await Promise.all([signIn("harbour", "user"), signIn("harbour", "manager")]);
  expect((await user.must("GET", "/api/models")).models).toMatchObject([{ name: "Pearl", group: null }]);
  expect((await user.chat("Hello")).reply).toMatch(/scripted/i);
  const { managedWorkspaceId } = await manager.must("GET", "/api/me");
  const statement = await manager.must("GET", `/api/admin/reports/statements/${managedWorkspaceId}`);
  expect(statement).toMatchObject({ workspaceName: "Harbour Dental", currency: "EUR", due: "173.00" });
});

test("the client's assistant answers from its PDF and cites the page, or says that it does not know", async () => {
  const [user, manager] = await Promise.all([signIn("harbour", "user"), signIn("harbour", "manager")]);
  await waitFor("indexing", async () => (await manager.must("GET", "/api/admin/knowledge")).items[0].ready === 4);
  const [{ id: assistantId }] = (await user.must("GET", "/api/assistants")).assistants;
  const ask = (question: string) => send(user, question, { more: { assistantId } });

  const [known, unknown] = await Promise.all([ask("What does a late cancellation cost?"), ask("Who won the cup?")]);
  expect(known.reply).toMatch(/^A late cancellation or a missed appointment costs 35 euros\. \[1\]/);
  expect(sourcesOf(known.chunks)[0]).toMatchObject({
    title: "Front desk handbook.pdf",
    providerMetadata: { citation: { number: 1, page: 2 } },
  });
  expect((await ask("What are your opening hours?")).reply).toContain("open from 8:00 to 18:00");
  expect(unknown.reply).toMatch(/^I do not know/);
  expect(sourcesOf(unknown.chunks)).toEqual([]);
});

const findWebsite = (): URL => new URL(/http:\/\/harbour-dental\S+/.exec(demo.output())?.[0] ?? "");

test("the client's widget has had visitors, who left leads and a chat that waits for a person", async () => {
  const manager = await signIn("harbour", "manager");
  const { conversations, waiting } = await manager.must("GET", "/api/inbox?view=all");
  expect([conversations.length, waiting]).toEqual([5, 1]);
  expect(conversations).toContainEqual(
    expect.objectContaining({ title: "How much is a crown?", excerpt: expect.stringContaining("690 euros") }),
  );
  expect((await manager.must("GET", "/api/leads")).items).toHaveLength(2);
});

test("the first run keeps the schedule, though its seed queued jobs before the worker started", () =>
  waitFor("the schedule", async () => (await demo.sql`select from pgboss.version where cron_on is not null`).length));

// Last, since it leaves the demo stopped.
test("the demo seeds once, listens on loopback only, and chats before and after a restart", async () => {
  for (const [slug, name] of [
    ["acme", "Acme Assistant"],
    ["globex", "Globex Copilot"],
  ]) {
    expect((await (await signIn(slug, "admin")).must("GET", "/api/admin/branding")).name).toBe(name);
    expect((await (await signIn(slug, "user")).chat("Hello")).reply).toMatch(/scripted/i);
  }
  expect(demo.output()).toContain('"address":"127.0.0.1"');

  const harbour = await signIn("harbour", "user");
  const [, { id: assistantId }] = (await harbour.must("GET", "/api/assistants")).assistants;
  const asked = await send(harbour, "Has order 2077 arrived? Book a call at 9:15", { more: { assistantId } });
  const { approvalId } = asked.chunks.find(({ type }) => type === "tool-approval-request");

  // As in a folder from before the practice had a guide.
  await demo.sql.unsafe("delete from assistants where name = 'Practice guide'; delete from knowledge_bases");
  await demo.stop();
  demo = await startLivery({ command: "demo", dataDir: demo.dataDir });
  const user = await signIn("acme", "user");
  expect((await user.must("GET", "/api/conversations")).conversations).toHaveLength(1);
  expect((await user.chat("Again")).reply).toMatch(/scripted/i);
  const again = await signIn("harbour", "user");
  const { assistants } = await again.must("GET", "/api/assistants");
  expect(assistants).toMatchObject([
    { name: "Practice guide" },
    { name: "Receptionist" },
    { name: "Website assistant" },
  ]);
  // The practice's system is on another port now, and the approval still holds.
  const rest = await again.post(`/api/chat/${asked.id}/approvals`, { approvalId, approved: true });
  expect(readUiStream(rest.text).reply).toMatch(
    /^The lab has no order of that number.\s+The call .* is booked .* 9:15/,
  );
  const [counts] =
    await demo.sql`select (select count(*) from members)::int as members, (select count(*) from provider_keys)::int as keys`;
  expect(counts).toEqual({ members: 9, keys: 3 });
  // The website is on another port too, and its one widget has followed it.
  const { items: widgets } = await (await signIn("northwind", "admin")).must("GET", "/api/admin/widgets");
  const website = findWebsite();
  expect(widgets).toMatchObject([{ origins: [website.origin] }]);
  expect((await new Client(Number(website.port), website.hostname).get("/")).text).toContain(widgets[0].snippet);

  await demo.stop();
  const { code, output } = await runCli(["start"], demo.env).exited;
  expect(code, output).toBe(1);
  expect(output).not.toMatch(/\n\s+at /);
  expect(output).toContain("holds the demo, whose password is public");
});
