import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { writeCsv, writeCsvRows } from "@/lib/core/text/write-csv";
import { getUsageReport } from "./get-reports";
import type { Breakdown } from "./schema";

const COUNTS = [
  "calls",
  "failedCalls",
  "estimatedCalls",
  "unpricedCalls",
  "inputTokens",
  "cachedTokens",
  "outputTokens",
  "reasoningTokens",
  "tokens",
] as const;
/** In the order in which `list_calls` gives them. */
const CALL_COLUMNS = [
  "time",
  "id",
  "workspace",
  "member",
  "key",
  "keyScope",
  "model",
  "purpose",
  "inputTokens",
  "cachedTokens",
  "cacheWriteTokens",
  "outputTokens",
  "reasoningTokens",
  "audioSeconds",
  "isEstimate",
  "costUsd",
  "latencyMs",
  "outcome",
];
const pageSchema = z.array(z.tuple([z.string(), z.string()], z.union([z.string(), z.number()])));

/** One breakdown of a month as CSV, or every call of it, a page at a time. */
export async function* exportUsage(
  context: MemberContext,
  month: string,
  by: Breakdown | "call",
): AsyncGenerator<Uint8Array> {
  if (by !== "call") {
    const rows = (await getUsageReport(context, month))[by].map((row) => [
      row.name,
      ...COUNTS.map((count) => row[count]),
      row.costUsd ?? "unknown",
    ]);
    yield Buffer.from(writeCsv([by, ...COUNTS, "costUsd"], rows));
    return;
  }
  let last: z.output<typeof pageSchema>[number] | undefined;
  do {
    const after = { p_after_time: last?.[0], p_after_id: last?.[1] };
    const page = pageSchema.parse(
      await callFunction("list_calls", { ...asActor(context), p_month: `${month}-01`, ...after }),
    );
    yield Buffer.from(last ? writeCsvRows(page) : writeCsv(CALL_COLUMNS, page));
    last = page.at(-1);
  } while (last);
}
