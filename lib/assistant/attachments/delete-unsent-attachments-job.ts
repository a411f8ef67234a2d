import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import type { Job } from "@/lib/core/infra/jobs";

export const deleteUnsentAttachmentsJob: Job = {
  name: "delete-unsent-attachments",
  payload: z.object({}),
  cron: "17 * * * *",
  retries: 0,
  run: () => callFunction("delete_unsent_attachments", {}),
};
