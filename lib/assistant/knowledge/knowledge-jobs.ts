import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import { enqueue, type Job } from "@/lib/core/infra/jobs";
import { log } from "@/lib/core/infra/log";
import { crawling } from "./crawl/take-crawling-turn";
import { defineTaskJob, type Work } from "./define-task-job";
import { indexing } from "./index/take-indexing-turn";
import { embedding } from "./meaning/take-embedding-turn";

const WORKS: Work[] = [indexing, crawling, embedding];
const JOBS_BY_KIND = new Map(WORKS.map((work) => [work.kind as string, defineTaskJob(work, startWork)]));

/** Queues a job for each kind of task that is due. The tasks are stored, so if this fails the schedule finds them. */
export async function startWork(): Promise<void> {
  try {
    for (const kind of z.array(z.string()).parse(await callFunction("list_due_knowledge_work", {}))) {
      const job = JOBS_BY_KIND.get(kind);
      if (job) await enqueue(job, {});
    }
  } catch (err) {
    log().warn({ err }, "work on knowledge was not queued");
  }
}

const tendKnowledgeJob: Job = {
  name: "tend-knowledge",
  payload: z.object({}),
  cron: "* * * * *",
  retries: 0,
  run: startWork,
};

export const KNOWLEDGE_JOBS: Job[] = [...JOBS_BY_KIND.values(), tendKnowledgeJob];
