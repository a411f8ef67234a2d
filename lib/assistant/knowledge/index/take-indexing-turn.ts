import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import { phrase } from "@/lib/core/infra/phrase";
import { asLease, type Task, type Work } from "../define-task-job";
import { asError } from "../stored-sentences";
import { buildSegment } from "./build-segment";
import { readSource, type SourceReading, unreadSourceSchema } from "./read-source";

const nextSchema = z.union([
  z.object({ sources: z.array(unreadSourceSchema) }),
  z.object({
    passages: z.array(z.object({ id: z.number(), title: z.string(), text: z.string() })),
    replaces: z.array(z.number()),
  }),
  z.null(),
]);

/** The waits between them come to about a quarter of an hour. */
const MAX_FAILURES = 10;
/** Each term is a row to write. 1,000 passages of English have about 20,000, but of Chinese or of codes up to 500,000. */
const MAX_TERMS = 100_000;

async function takeTurn(task: Task, signal: AbortSignal): Promise<number | "done"> {
  if (task.failures >= MAX_FAILURES) {
    const error = phrase("knowledge.errors.reading.keptFailing");
    await callFunction("fail_indexing", { ...asLease(task), ...asError(error) });
  }
  const next = nextSchema.parse(await callFunction("take_indexing_work", asLease(task)));
  if (!next) return "done";
  if ("sources" in next) {
    const readings: SourceReading[] = [];
    for (const source of next.sources) readings.push(await readSource(task.tenantId, source, signal));
    await callFunction("store_readings", { ...asLease(task), p_readings: readings });
  } else {
    // Segments that are replaced were chosen to fit, and a passage of theirs that was left out would not be found.
    const segment = await buildSegment(next.passages, next.replaces.length > 0 ? Infinity : MAX_TERMS);
    await callFunction("write_segment", { ...asLease(task), p_segment: segment, p_replaces: next.replaces });
  }
  return 0;
}

/** A turn reads one file or some texts, or writes one segment. */
export const indexing: Work = { name: "index-knowledge", kind: "index", concurrency: 3, takeTurn };
