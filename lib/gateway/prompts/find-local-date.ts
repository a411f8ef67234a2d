/** The date in a time zone, such as 2030-01-31. With no zone, or an unknown one, it is the date in UTC. */
export function findLocalDate(now: Date, timeZone = "UTC"): string {
  try {
    const format = new Intl.DateTimeFormat("en", { year: "numeric", month: "2-digit", day: "2-digit", timeZone });
    const parts = format.formatToParts(now);
    return ["year", "month", "day"].map((field) => parts.find(({ type }) => type === field)?.value).join("-");
  } catch {
    // A browser may know a zone that this server does not, which is no reason to refuse a message.
    return now.toISOString().slice(0, 10);
  }
}
