import type { MemberContext } from "@/lib/core/auth/context";
import { writeCsv, writeCsvRows } from "@/lib/core/text/write-csv";
import { listAuditEvents } from "./list-events";
import type { AuditFilter } from "./schema";

const PAGE_SIZE = 1000;

/** Every entry that the filter lets through, as CSV, a page at a time. */
export async function* exportAuditEvents(context: MemberContext, filter: AuditFilter): AsyncGenerator<Uint8Array> {
  let before: number | null | undefined = filter.before;
  for (let isFirst = true; before !== null; isFirst = false) {
    const { events, nextBefore } = await listAuditEvents(context, { ...filter, before }, PAGE_SIZE);
    const rows = events.map((event) => [event.createdAt, event.actor, event.action, event.subject, event.description]);
    yield Buffer.from(
      isFirst ? writeCsv(["time", "actor", "action", "subject", "description"], rows) : writeCsvRows(rows),
    );
    before = nextBefore;
  }
}
