import { startWorld, type World } from "../../support/world";
import { mb, ms, ratio, table } from "../support/format";
import { interleave } from "../support/interleave";
import { readMemory } from "../support/read-memory";
import { type Entry, type RetrievalSet, readSets, scoreRanking } from "../support/retrieval-sets";
import { loadLivery, loadMiniSearch, loadPostgres, type Searcher } from "../support/searchers";
import type { Rig } from "../support/start-rig";
import { median, percentile, sum } from "../support/statistics";

export const title = "Search in knowledge bases";
export const onRequest = true;

const LARGE = Number(process.env.BENCH_PASSAGES ?? 100_000);
const SMALL = LARGE / 10;
const QUESTIONS = 150;
const WARM_UP = 30;

const newAdmin = async (world: World) => (await world.createAgency({ plan: "unlimited" })).owner;
const count = (passages: number) => passages.toLocaleString("en");

async function scoreSet(world: World, { name, corpus, questions }: RetrievalSet) {
  const { allWords, anyWord } = await loadPostgres(world, corpus);
  const scores: string[] = [];
  for (const search of [await loadLivery(await newAdmin(world), corpus), allWords, anyWord, loadMiniSearch(corpus)]) {
    let total = 0;
    for (const { text, relevant } of questions) total += scoreRanking(await search(text), relevant);
    scores.push((total / questions.length).toFixed(3));
  }
  return [`${name}, ${count(questions.length)} questions`, ...scores];
}

/** The launcher runs the jobs and the Data API, and the server takes the requests. */
async function timeIndexing(world: World, admin: Awaited<ReturnType<typeof newAdmin>>, corpus: Entry[]) {
  const peaks = [0, 0];
  const sampling = setInterval(() => {
    for (const [index, pid] of [world.livery.launcherPid, world.livery.serverPid].entries())
      peaks[index] = Math.max(peaks[index], readMemory(pid));
  }, 50);
  const start = performance.now();
  const search = await loadLivery(admin, corpus).finally(() => clearInterval(sampling));
  return { search, seconds: (performance.now() - start) / 1000, peaks };
}

/** Every searcher is asked the same questions, in the same rounds. */
async function timeSearches(searchers: Searcher[], { questions }: RetrievalSet) {
  const rounds = WARM_UP + QUESTIONS;
  const subjects = searchers.map((search) => ({ search, asked: 0 }));
  const results = await interleave(subjects, { rounds, seconds: 150 }, async (subject) => {
    const { text } = questions[Math.floor((subject.asked++ * questions.length) / rounds)];
    const start = performance.now();
    await subject.search(text);
    return performance.now() - start;
  });
  return results.map(({ samples }) => samples.slice(WARM_UP));
}

const mean = (samples: number[]) => sum(samples) / samples.length;
const p95 = (samples: number[]) => percentile(samples, 95);

const compare = (label: string, ours: number[], theirs: number[]) => [
  label,
  ...[median, mean, p95].map(
    (figure) => `${ms(figure(ours))} ÷ ${ms(figure(theirs))} = ${ratio(figure(ours), figure(theirs))}`,
  ),
];

export async function measure({ world }: Rig, cleanup: AsyncDisposableStack) {
  const sets = readSets();
  const largest = sets.reduce((a, b) => (b.corpus.length > a.corpus.length ? b : a));
  const repeatTo = (size: number) => Array.from({ length: size }, (_, n) => largest.corpus[n % largest.corpus.length]);

  const scores = [];
  for (const set of sets) scores.push(await scoreSet(world, set));

  console.error("Indexing…");
  const admin = await newAdmin(world);
  const small = await timeIndexing(world, admin, repeatTo(SMALL));
  const large = await timeIndexing(world, admin, repeatTo(LARGE));
  const empty = cleanup.adopt(await startWorld(), (started) => started.close());
  const alone = await loadLivery(await newAdmin(empty), repeatTo(SMALL));
  const baselines = [await loadPostgres(world, repeatTo(SMALL)), await loadPostgres(world, repeatTo(LARGE))];
  const [{ bytes, passages }] = await world.sql`
    select sum(pg_total_relation_size(oid))::float as bytes, (select count(*)::int from knowledge_passages) as passages
    from pg_class where relkind = 'r' and (relname like 'knowledge%' or relname = 'postings')`;

  console.error("Searching…");
  const [inSmall, inLarge, ranksSmall, ranksLarge] = await timeSearches(
    [small.search, large.search, ...baselines.map(({ anyWord }) => anyWord)],
    largest,
  );
  // The other deployment has answered no search yet, and this one thousands.
  for (const { text } of largest.questions) await alone(text);
  const [amongOthers, inAlone] = await timeSearches([small.search, alone], largest);

  return [
    table(["nDCG@10", "Livery", "All words, `ts_rank`", "Any word, `ts_rank_cd`", "MiniSearch"], scores),
    table(
      ["One search", "Median", "Mean", "p95"],
      [
        compare(`${count(SMALL)} passages: Livery ÷ \`ts_rank_cd\``, inSmall, ranksSmall),
        compare(`${count(LARGE)} passages: Livery ÷ \`ts_rank_cd\``, inLarge, ranksLarge),
        compare(`${count(SMALL)} passages: beside ${count(LARGE)} ÷ alone`, amongOthers, inAlone),
      ],
    ),
    table(
      ["Indexing", `${count(SMALL)} passages`, `${count(LARGE)} passages`, "Ratio"],
      [
        ["Time", `${small.seconds.toFixed(1)} s`, `${large.seconds.toFixed(1)} s`, ratio(large.seconds, small.seconds)],
        ...["launcher", "server"].map((name, index) => [
          `Peak memory of the ${name}`,
          mb(small.peaks[index]),
          mb(large.peaks[index]),
          ratio(large.peaks[index], small.peaks[index]),
        ]),
      ],
    ),
    `The database grew by ${(bytes / passages / 1000).toFixed(1)} kB a passage.`,
  ].join("\n\n");
}
