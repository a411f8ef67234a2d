import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { type Phrase, phrase } from "@/lib/core/infra/phrase";
import { inEnglish } from "@/lib/core/infra/say-phrase";
import { asLease, type Task, type Work } from "../define-task-job";
import { asError } from "../stored-sentences";
import { type Report, visitSchema } from "./visit";
import { visitAddress } from "./visit-address";

const nextSchema = z.union([z.object({ visit: visitSchema }), z.object({ waitMs: z.number() }), z.null()]);

/** The waits between them come to about four minutes. */
const MAX_FAILURES = 8;

async function stop(task: Task, reason: Phrase): Promise<number> {
  await callFunction("stop_crawl", { ...asLease(task), ...asError(reason) });
  return 0;
}

/** Each sentence is stored in English, with its phrase beside it. */
function toStoredReport({ notes = {}, ...report }: Report): object {
  const sentences = Object.entries(notes).map(([name, note]) => [name, inEnglish(note)]);
  const reason = "reason" in report ? { reason: inEnglish(report.reason), reasonPhrase: report.reason } : {};
  return { ...report, ...reason, notes: Object.fromEntries(sentences), notePhrases: notes };
}

async function takeTurn(task: Task, signal: AbortSignal): Promise<number | "done"> {
  if (task.failures >= MAX_FAILURES) return stop(task, phrase("knowledge.errors.crawl.keptFailing"));
  const next = nextSchema.parse(await callFunction("take_crawl_work", asLease(task)));
  if (!next) return "done";
  if ("waitMs" in next) return next.waitMs;

  const { visit } = next;
  const report = await visitAddress(visit, { tenantId: task.tenantId, signal });
  if (report.outcome === "stopped") return stop(task, report.reason);
  const pauseMs = report.outcome === "retry" ? report.waitMs : (report.survey?.pauseMs ?? visit.survey.pauseMs);
  try {
    await callFunction("record_visit", {
      ...asLease(task),
      p_key: visit.key,
      p_report: toStoredReport(report),
      p_pause_ms: pauseMs,
    });
  } catch (error) {
    if (AppError.is(error, "knowledge_full")) return stop(task, phrase("knowledge.errors.changes.noRoom"));
    throw error;
  }
  return pauseMs;
}

/** A turn makes one request. */
export const crawling: Work = { name: "crawl-websites", kind: "crawl", concurrency: 4, takeTurn };
