import { type Client, cookiesOf, type Json, type Reply } from "@/tests/support/client";
import { describeShape, UUID } from "../support/describe-shape";
import { readAnswer } from "../support/read-answer";
import { PASSWORD, type Stage } from "../support/start-stage";

export type Tour = ReturnType<typeof startTour>;
export type Person = Client & { id: string; email: string; token: string; cookie: string };

/** The headers that a program reads. Their presence is noted. */
const HEADERS = ["content-disposition", "retry-after", "x-request-id", "x-vercel-ai-ui-message-stream"];

/**
 * Uses a deployment as programs do, and notes each call: what was sent, and the status and shape of the answer. The
 * recorder keeps a release's notes, and the tests compare today's with them. Everything it makes is named after `slug`.
 */
export function startTour(stage: Stage, operator: Client, slug: string) {
  let notes: Record<string, Json> = {};
  const hideSlug = (value: Json) => JSON.parse(JSON.stringify(value).replaceAll(slug, "<slug>"));

  function note(what: string, found: Json) {
    const name = hideSlug(what.replace(UUID, "<uuid>").replace(/(?<=\/plans\/).+/, "<id>"));
    let label = name;
    for (let count = 2; label in notes; count++) label = `${name} (${count})`;
    notes[label] = hideSlug(found);
  }

  /** `route` is a method and a path, such as "GET /api/me". */
  async function send(who: Client, route: string, sent?: unknown, headers?: Record<string, string>) {
    const [method = "", path = ""] = route.split(" ");
    const answer = await readAnswer(who.open(method, path, sent, headers));
    const { status, type, body } = answer;
    const cookie = cookiesOf(answer as unknown as Reply);
    note(route, {
      sent: typeof sent === "object" && !Buffer.isBuffer(sent) ? describeShape(sent) : undefined,
      status,
      type,
      headers: HEADERS.filter((name) => name in answer.headers),
      cookies: cookie.match(/[\w-]+(?==)/g) ?? [],
      // A table's first line names its columns.
      body: type === "text/csv" ? body.split(/\r?\n/)[0].split(",") : describeShape(body),
    });
    return { ...answer, cookie };
  }

  async function call(...args: Parameters<typeof send>): Promise<Json> {
    const { status, body } = await send(...args);
    if (status >= 300) throw new Error(`${args[1]} gave ${status}: ${JSON.stringify(body)}`);
    return body;
  }

  async function refuse(...args: Parameters<typeof send>) {
    const { status } = await send(...args);
    if (status < 400 || status >= 500) throw new Error(`${args[1]} gave ${status}, and should be refused.`);
  }

  /** Spends an invitation link. */
  async function join(link: string): Promise<Person> {
    const { hostname, pathname } = new URL(link);
    const form = { token: pathname.split("/").at(-1), name: "Test Account", password: PASSWORD };
    const { body, cookie } = await send(stage.at(hostname), "POST /api/auth/join", form);
    const client = stage.at(hostname).withToken(body.accessToken);
    const { id, email } = await client.must("GET", "/api/me");
    return Object.assign(client, { id, email, cookie, token: body.accessToken });
  }

  return {
    ...stage,
    operator,
    slug,
    stranger: stage.at(`${slug}.localhost`),
    /** What one chapter makes and later ones use. */
    made: {} as { owner: Person; admin: Person; member: Person } & Record<string, Json>,
    note,
    send,
    call,
    refuse,
    join,
    /** The notes since it was last asked. */
    takeNotes() {
      const taken = notes;
      notes = {};
      return taken;
    },
  };
}
