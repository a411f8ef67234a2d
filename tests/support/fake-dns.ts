import { createSocket } from "node:dgram";
import { once } from "node:events";
import { type Answer, decode, encode, RECURSION_AVAILABLE } from "dns-packet";

type Entry = { type: string; name: string; value: string };
/** "timeout" sends no answer at all. */
type Failure = "servfail" | "refused" | "timeout";

const RESPONSE_CODES = { ok: 0, servfail: 2, nxdomain: 3, refused: 5 };

/** A recursive resolver on loopback that knows only what a test has published. It never keeps a process alive. */
export async function startFakeDns() {
  let entries: Entry[] = [];
  const failures = new Map<string, Failure>();

  /** Follows CNAMEs, and gives the chain with what lies at its end, as a real resolver does. */
  function resolve(name: string, type: string, depth = 0): { found: Entry[]; exists: boolean } {
    const here = entries.filter((entry) => entry.name === name);
    const alias = here.find((entry) => entry.type === "CNAME");
    if (!alias || type === "CNAME" || depth > 8)
      return { found: here.filter((entry) => entry.type === type), exists: here.length > 0 };
    const rest = resolve(alias.value, type, depth + 1);
    return { found: [alias, ...rest.found], exists: rest.exists };
  }

  const socket = createSocket("udp4").on("message", (message, from) => {
    const { id, questions = [] } = decode(message);
    const name = questions[0]?.name.toLowerCase() ?? "";
    const failure = [...failures].find(([zone]) => `.${name}`.endsWith(`.${zone}`))?.[1];
    if (failure === "timeout") return;
    const { found, exists } = resolve(name, questions[0]?.type ?? "");
    // TXT values go out in pieces, which a reader must join.
    const answers = (failure ? [] : found).map(
      ({ type, name, value }) =>
        ({ type, name, ttl: 0, data: type === "TXT" ? value.match(/.{1,40}/g) : value }) as Answer,
    );
    const flags = RECURSION_AVAILABLE | RESPONSE_CODES[failure ?? (exists ? "ok" : "nxdomain")];
    socket.send(encode({ type: "response", id, flags, questions, answers }), from.port, from.address);
  });
  await once(socket.bind(0, "127.0.0.1"), "listening");
  socket.unref();

  return {
    env: { LIVERY_DNS_SERVERS: `127.0.0.1:${socket.address().port}` },
    /** Takes a domain's `records` as the API gives them. */
    publish(records: Entry[]) {
      entries.push(...records);
    },
    remove(name: string, value?: string) {
      entries = entries.filter((entry) => entry.name !== name || (value !== undefined && entry.value !== value));
    },
    /** Fails every question about this name and those under it, until it is called with undefined. */
    fail(zone: string, failure: Failure | undefined) {
      failure ? failures.set(zone, failure) : failures.delete(zone);
    },
    close: () => new Promise<void>((resolve) => socket.close(resolve)),
  };
}
