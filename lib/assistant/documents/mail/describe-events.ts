const LABELS = new Map([
  ["SUMMARY", "Title"],
  ["DTSTART", "Starts"],
  ["DTEND", "Ends"],
  ["DURATION", "Lasts"],
  ["RRULE", "Repeats"],
  ["EXDATE", "Except"],
  ["LOCATION", "Where"],
  ["URL", "Link"],
  ["STATUS", "Status"],
  ["ORGANIZER", "Organiser"],
  ["ATTENDEE", "Guest"],
  ["DESCRIPTION", "Description"],
]);

const PROPERTY = /^([\w-]+)((?:"[^"]*"|[^":])*):(.*)/;
const MOMENT = /^(\d{4})(\d\d)(\d\d)(?:T(\d\d)(\d\d)\d\d(Z?))?$/;

const parameter = (parameters: string, name: string): string | undefined =>
  new RegExp(`;${name}=("[^"]*"|[^;]*)`, "i").exec(parameters)?.[1]?.replaceAll('"', "");

function describeValue(name: string, parameters: string, value: string): string {
  if (name === "ORGANIZER" || name === "ATTENDEE") {
    const answer = parameter(parameters, "PARTSTAT")?.toLowerCase().replace("needs-action", "no answer yet");
    const address = `<${value.replace(/^mailto:/i, "")}>`;
    return [parameter(parameters, "CN"), address, answer && `(${answer})`].filter(Boolean).join(" ");
  }
  const [, year, month, day, hour, minute, utc] = (name.startsWith("DT") && MOMENT.exec(value)) || [];
  if (!year) return value.replace(/\\(.)/g, (_, sign: string) => (/n/i.test(sign) ? "\n" : sign)).trim();
  const date = `${year}-${month}-${day}`;
  // A calendar names the day after the last as the end of an event of whole days.
  if (!hour) return name === "DTEND" ? `before ${date}` : date;
  return `${date} ${hour}:${minute} ${utc ? "UTC" : (parameter(parameters, "TZID") ?? "")}`.trim();
}

/** Each event of an iCalendar file as a mail program shows it: what, when, where and who. */
export function describeEvents(calendar: string): string[] {
  const events: string[][] = [];
  const inside: string[] = [];
  for (const line of calendar.replace(/\r?\n[ \t]/g, "").split(/\r?\n/)) {
    const [, givenName = "", parameters = "", value = ""] = PROPERTY.exec(line) ?? [];
    const name = givenName.toUpperCase();
    if (name === "BEGIN") inside.push(value);
    if (name === "END") inside.pop();
    if (inside.at(-1) !== "VEVENT") continue;
    if (name === "BEGIN")
      events.push([/^METHOD:CANCEL/m.test(calendar.slice(0, 1000)) ? "[Cancelled event]" : "[Calendar event]"]);
    if (LABELS.has(name) && value)
      events.at(-1)?.push(`${LABELS.get(name)}: ${describeValue(name, parameters, value)}`);
  }
  return events.map((lines) => lines.join("\n"));
}
