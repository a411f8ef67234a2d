import { storeChat, text } from "../../support/chats";
import type { World } from "../../support/world";
import { ms, ratio, table } from "../support/format";
import { interleave } from "../support/interleave";
import { openAgency } from "../support/open-agency";
import { watchDeployment } from "../support/read-cpu";
import { startBesideCommit } from "../support/start-beside-commit";
import type { Rig } from "../support/start-rig";
import { median, sum } from "../support/statistics";
import { type Target, timeStream } from "../support/time-stream";

export const title = "Beside the last release";

const RELEASE = "d6a6f04";
const SHORT = { tokens: 2, tokenDelayMs: 5 };
const LONG = { tokens: 200, tokenDelayMs: 10 };
const STREAMS_AT_ONCE = 5;

type Opened = Awaited<ReturnType<typeof openAgency>>;
/** Each begins with an agency that has a budget. */
type Cases = Record<string, { rounds: number; arrange(opened: Opened, world: World): Promise<Target> }>;

const NEW_CHATS: Cases = {
  "under a budget": { rounds: 400, arrange: async ({ chat }) => chat() },
  "with no limit": {
    rounds: 400,
    async arrange({ agency, chat }, { sql }) {
      await sql`delete from budgets where tenant_id = ${agency.id}`;
      return chat();
    },
  },
  "under a budget, with a 20 kB system prompt": {
    rounds: 400,
    async arrange({ agency, chat }) {
      await agency.owner.must("PUT", "/api/admin/prompt", { prompt: "Be kind and be brief. ".repeat(900) });
      return chat();
    },
  },
};

const LONG_CHATS: Cases = {
  "after 400 messages of 20 kB": {
    rounds: 15,
    async arrange({ member, chat }, world) {
      const id = await storeChat(world, member, 400, (n) => [text(`${n} `.padEnd(20_000, "lorem ipsum "))]);
      const target = chat({ id, model: "openai/gpt-4o" });
      return { ...target, makeBody: () => ({ ...(target.makeBody() as object), parentId: "m400" }) };
    },
  },
};

const toRow = (name: string, [released = Number.NaN, today = Number.NaN]: number[]) => [
  name,
  ms(released),
  ms(today),
  ratio(today, released),
];

async function measureFirstToken(rigs: Rig[], cases: Cases) {
  const rows: string[][] = [];
  for (const [name, { rounds, arrange }] of Object.entries(cases)) {
    const targets = await Promise.all(rigs.map(async (one) => arrange(await openAgency(one, SHORT), one.world)));
    const time = (target: Target) => timeStream(target, SHORT.tokens);
    await interleave(targets, { rounds: rounds / 2, seconds: 15 }, time);
    const timings = await interleave(targets, { rounds, seconds: 30 }, time);
    rows.push(
      toRow(
        `First token, ${name}`,
        timings.map(({ samples }) => median(samples)),
      ),
    );
  }
  return rows;
}

async function measureCpu(rigs: Rig[]) {
  const sides = await Promise.all(
    rigs.map(async (rig) => {
      const { server, launcher, postgres } = await watchDeployment(rig.world.livery);
      const read = () => [server(), launcher() + postgres()];
      return { target: (await openAgency(rig, LONG)).chat(), read };
    }),
  );
  const runStreams = ({ target }: { target: Target }) =>
    Promise.all(Array.from({ length: STREAMS_AT_ONCE }, () => timeStream(target, LONG.tokens)));
  // Until the compiler has settled, two servers of one build can differ by a tenth.
  await interleave(sides, { rounds: 16, seconds: 90 }, runStreams);
  const before = sides.map(({ read }) => read());
  const [{ samples }] = await interleave(sides, { rounds: 20, seconds: 120 }, runStreams);
  const streams = samples.length * STREAMS_AT_ONCE;
  const used = sides.map(({ read }, side) => read().map((now, part) => (now - before[side][part]) / streams));
  return [
    toRow(
      "CPU a stream, in the server",
      used.map(([server]) => server),
    ),
    toRow("CPU a stream, in all processes", used.map(sum)),
  ];
}

export async function measure(rig: Rig, cleanup: AsyncDisposableStack) {
  const rigs = await startBesideCommit(rig, RELEASE, cleanup);
  const inNewChats = await measureFirstToken(rigs, NEW_CHATS);
  // Before the long chats, which leave the two servers with heaps of very different sizes.
  const cpu = await measureCpu(rigs);
  const inLongChats = await measureFirstToken(rigs, LONG_CHATS);
  return table(["", RELEASE, "Today", "Ratio"], [...inNewChats, ...inLongChats, ...cpu]);
}
