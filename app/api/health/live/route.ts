/** Asks nothing of the database, whose outage a restart of this process would not mend. */
export function GET(): Response {
  return Response.json({ status: "ok" }, { headers: { "cache-control": "no-store" } });
}
