import { addConversations, addIdleTenants, MESSAGES_A_TENANT } from "../support/fill-deployment";
import { ms, ratio, table } from "../support/format";
import { interleave } from "../support/interleave";
import { openAgency } from "../support/open-agency";
import { type Rig, startRig } from "../support/start-rig";
import { median } from "../support/statistics";
import { timeStream } from "../support/time-stream";

export const title = "As tenants and messages grow";
export const onRequest = true;

const TENANTS = Number(process.env.BENCH_TENANTS ?? 10_000);
const ACTIVE_AGENCIES = 10;
const THEIR_CONVERSATIONS = 60;
const REPLY = { tokens: 2, tokenDelayMs: 5 };
const ROUNDS = 300;

/** The active agencies are alike in both deployments, so that only what lies around them differs. */
async function startDeployment(cleanup: AsyncDisposableStack, tenants: number) {
  const rig = cleanup.use(await startRig());
  const { sql } = rig.world;
  const agencies: Awaited<ReturnType<typeof openAgency>>[] = [];
  while (agencies.length < ACTIVE_AGENCIES) agencies.push(await openAgency(rig, REPLY));
  const memberIds = agencies.map(({ member }) => member.id);
  await addConversations(sql, memberIds, THEIR_CONVERSATIONS);
  await addIdleTenants(sql, tenants);
  // What Postgres would otherwise get round to in the middle of the timings.
  await sql`vacuum analyze`;
  await sql`checkpoint`;

  const unread = [...(await sql`select id, member_id from conversations where member_id = any (${memberIds}::uuid[])`)];
  let lists = 0;
  return {
    label: `${tenants.toLocaleString("en")} tenants, ${(tenants * MESSAGES_A_TENANT).toLocaleString("en")} messages`,
    async "First token"() {
      const conversation = unread.pop();
      const agency = agencies.find(({ member }) => member.id === conversation?.member_id);
      if (!agency) throw new Error("Every conversation has had its turn.");
      return timeStream(agency.chat({ id: conversation?.id }), REPLY.tokens);
    },
    async "Conversation list"() {
      const started = performance.now();
      const page = await agencies[lists++ % agencies.length]?.member.must("GET", "/api/conversations");
      if (!page.nextCursor) throw new Error("The list was not a full page.");
      return performance.now() - started;
    },
  };
}

export async function measure(_: Rig, cleanup: AsyncDisposableStack) {
  const deployments = [
    await startDeployment(cleanup, Math.round(TENANTS / 10)),
    await startDeployment(cleanup, TENANTS),
  ];
  const rows = [];
  for (const what of ["First token", "Conversation list"] as const) {
    const time = (seconds: number) => interleave(deployments, { rounds: ROUNDS, seconds }, (one) => one[what]());
    await time(20);
    const timings = await time(40);
    const [small = 0, large = 0] = timings.map(({ samples }) => median(samples));
    rows.push([what, ms(small), ms(large), ratio(large, small), String(timings[0]?.samples.length)]);
  }
  return table(["Median", ...deployments.map(({ label }) => label), "Ratio", "Samples"], rows);
}
