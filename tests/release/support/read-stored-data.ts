import type { Sql } from "postgres";
import type { Client, Json } from "@/tests/support/client";
import { readAnswer } from "./read-answer";
import type { Stage } from "./start-stage";

export type Account = { hostname: string; email: string };
export type Question = { who: string; path: string };

/** Every value as PostgreSQL's own text, so that nothing is rounded or decoded on the way. */
export async function readRows(sql: Sql, table: string, columns: string[]): Promise<(string | null)[][]> {
  const cells = columns.map((column) => `"${column}"::text`);
  return [...(await sql.unsafe(`select ${cells.join(", ")} from ${table}`).values())];
}

/** Takes out of an answer what does not come from stored data: the port, the clock, list prices, the order of ties. */
function keepStored(path: string, body: Json, port: number) {
  const origin = new RegExp(`(?<=\\.test|localhost):${port}`, "g");
  const text = JSON.stringify(body, (key, value) => {
    if (key === "resetsOn" || (key === "month" && !path.includes("month="))) return `<${typeof value}>`;
    if (key === "prices") return value.filter(({ source }: Json) => source !== "list");
    if (path.includes("reports/usage") && Array.isArray(value))
      return value.toSorted((a, b) => String(a.id).localeCompare(String(b.id)));
    return value;
  });
  return JSON.parse(text.replace(origin, ":<port>"));
}

/** Signs everyone in, and asks for each path as the account that the question names. */
export async function askQuestions(stage: Stage, accounts: Record<string, Account>, questions: Question[]) {
  const clients: Record<string, Client> = {};
  for (const [who, { hostname, email }] of Object.entries(accounts)) clients[who] = await stage.signIn(hostname, email);
  const answers: Json[] = [];
  for (const { who, path } of questions) {
    const { status, type, body } = await readAnswer((clients[who] as Client).open("GET", path));
    answers.push({ who, path, status, type, body: keepStored(path, body, stage.livery.port) });
  }
  return { clients, answers };
}
