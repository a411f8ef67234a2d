import { z } from "zod";
import { defineHostlessRoute } from "@/lib/core/http/define-hostless-route";

/** Asks nothing of the database, whose outage a restart of this process would not mend. */
export const GET = defineHostlessRoute({ access: "anyone", returns: z.object({ status: z.literal("ok") }) }, () => ({
  status: "ok" as const,
}));
