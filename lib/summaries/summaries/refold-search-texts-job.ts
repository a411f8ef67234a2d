import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import type { Job } from "@/lib/core/infra/jobs";
import { runBatches } from "@/lib/core/infra/run-batches";

/** Has work only after an upgrade, when chats and summaries hold texts that an earlier release folded. */
export const refoldSearchTextsJob: Job = {
  name: "refold-search-texts",
  payload: z.object({}),
  cron: "*/10 * * * *",
  retries: 0,
  run: (_, { signal }) => runBatches(() => callFunction("refold_search_texts", {}), signal),
};
