import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { sum } from "./statistics";

export type Entry = { id: string; title: string; text: string };
type Question = { text: string; relevant: string[] };
export type RetrievalSet = { name: string; corpus: Entry[]; questions: Question[] };

const FOLDER = process.env.RETRIEVAL_SETS ?? join(import.meta.dirname, "../../../../shared/retrieval");

const readLines = (path: string) =>
  readFileSync(path, "utf8")
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** Each set is a folder with corpus.jsonl and queries.jsonl. They belong to other projects, and are not kept here. */
export function readSets(): RetrievalSet[] {
  const names = existsSync(FOLDER) ? readdirSync(FOLDER).sort() : [];
  const sets = names
    .filter((name) => existsSync(join(FOLDER, name, "corpus.jsonl")))
    .map((name) => ({
      name,
      corpus: readLines(join(FOLDER, name, "corpus.jsonl")),
      questions: readLines(join(FOLDER, name, "queries.jsonl")),
    }));
  if (sets.length === 0) throw new Error("Set RETRIEVAL_SETS to a folder of question sets. See docs/benchmarks.md.");
  return sets;
}

/** nDCG@10. An entry that is found twice takes two places, and earns for the first alone. */
export function scoreRanking(found: string[], relevant: string[]) {
  const gainAt = (place: number) => 1 / Math.log2(place + 2);
  const gains = found
    .slice(0, 10)
    .map((id, place) => (relevant.includes(id) && found.indexOf(id) === place ? gainAt(place) : 0));
  return sum(gains) / sum(relevant.slice(0, 10).map((_, place) => gainAt(place)));
}
