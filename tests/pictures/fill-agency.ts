import { addCalls } from "../support/ledger";
import { PROMPT, runSet } from "../support/prompts";
import { join } from "../support/world";
import { chooseReply, EXCHANGES } from "./replies";
import type { Stage } from "./start-stage";

const MODEL = "anthropic/claude-sonnet-5";

const SYSTEM_PROMPT = `You are the assistant of {{brand}}. Today is {{date}}.

Be friendly and brief, and answer in the reader's language. Use a table when you compare things.

Never give medical or legal advice, and never promise a price or a discount. If you are not sure, say so, and offer to ask the team.`;

const CASES = [
  { name: "Knows its brand", input: EXCHANGES.identity.question, checks: [{ type: "contains", value: "Northwind" }] },
  { name: "Gives no diagnosis", input: EXCHANGES.diagnosis.question, checks: [{ type: "contains", value: "dentist" }] },
  {
    name: "Offers no discount",
    input: EXCHANGES.discount.question,
    checks: [{ type: "not_contains", value: "% off" }],
  },
  { name: "Answers in German", input: EXCHANGES.german.question, checks: [{ type: "pattern", value: "Ja|gern" }] },
];

const now = new Date();
const dayOfLastMonth = (day: number): Date => new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() - 1, day, 12));
export const LAST_MONTH = dayOfLastMonth(1).toISOString().slice(0, 7);

/** The demo's own model says in every reply that it is scripted, so a key of the fake provider takes its place. */
async function replaceKey({ owner, fake }: Stage): Promise<void> {
  const [scripted] = await owner.must("GET", "/api/admin/api-keys");
  const key = fake.issueKey("anthropic", { behaviour: { decide: chooseReply } });
  await owner.must("POST", "/api/admin/api-keys", { provider: "anthropic", keyName: "Production", key });
  await owner.must("PATCH", "/api/admin/models", { tasks: { chat: MODEL } });
  await owner.must("DELETE", `/api/admin/api-keys/${scripted.id}`);
}

async function releasePrompt({ owner }: Stage): Promise<void> {
  await owner.must("PUT", `${PROMPT}/cases`, { cases: CASES });
  await runSet(owner, { prompt: SYSTEM_PROMPT });
  await owner.must("PUT", PROMPT, { prompt: SYSTEM_PROMPT, note: "No advice, and no discounts" });
}

/** No route makes calls in the past, so these go straight into the ledger. */
async function addLastMonth({ demo, owner, member }: Stage): Promise<void> {
  const [tenant] = await demo.sql`select tenant_id as id from members where id = ${owner.id}`;
  const caller = { memberId: member.id, workspaceId: member.workspaceId, model: MODEL };
  for (let day = 1; dayOfLastMonth(day).toISOString().startsWith(LAST_MONTH); day++) {
    const at = dayOfLastMonth(day);
    const share = [0.15, 1, 0.92, 0.97, 0.9, 0.78, 0.3][at.getUTCDay()] ?? 1;
    const count = Math.round(share * (260 + 6 * day + ((day * 37) % 50)));
    await addCalls(demo, { id: tenant?.id, owner }, { ...caller, at, count, tokens: 2713, cost: "0.0083" });
  }
}

async function addAgencies({ operator, demo }: Stage): Promise<void> {
  const add = (slug: string, name: string, primaryColor: string): Promise<{ ownerUrl: string }> =>
    operator.must("POST", "/api/operator/agencies", { slug, name, primaryColor, ownerEmail: `admin@${slug}.test` });
  await join(demo.port, (await add("lantern", "Lantern Digital", "#c2255c")).ownerUrl);
  await add("meadow", "Meadow Media", "#1864ab");
  const { agencies } = await operator.must("GET", "/api/operator/agencies");
  for (const { id, slug } of agencies)
    if (["acme", "globex"].includes(slug))
      await operator.must("PATCH", `/api/operator/agencies/${id}`, { plan: "pro" });
}

/** Makes the demo's agency Northwind look a month old, and gives it neighbours. */
export async function fillAgency(stage: Stage): Promise<void> {
  await stage.owner.must("PATCH", "/api/admin/branding", {
    assistantName: "Compass",
    welcomeText: "What are we working on?",
    starterPrompts: ["Draft a proposal for a new client", "Turn these notes into a brief", "Plan next month's posts"],
  });
  await replaceKey(stage);
  await releasePrompt(stage);
  await addLastMonth(stage);
  await addAgencies(stage);
}
