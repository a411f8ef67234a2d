// The client speaks Streamable HTTP, in revision 2026-07-28 or, to an older server, a revision of 2025. It uses only
// tools, and has no stdio, no SSE transport of 2024, and no resources, prompts, sampling, roots, elicitation or tasks.
import { Client, ProtocolError, type RequestOptions } from "@modelcontextprotocol/client";
import { describeFetchError } from "@/lib/gateway/outbound/explain-fetch-error";
import { OWN_NAME } from "@/lib/gateway/outbound/fetch-guarded";
import { explainFailure, type SessionFailure } from "./explain-failure";
import type { Challenged, McpTarget } from "./target";
import { type Exchange, WatchedTransport } from "./watched-transport";

export type Session = { client: Client; transport: WatchedTransport; options: RequestOptions };

/** The caller's signal is the limit on time. This only keeps the SDK's own minute from coming first. */
const TIMEOUT_MS = 300_000;

function refuseSchema(): never {
  throw new Error("A server's schema is never compiled.");
}

function openSession(target: McpTarget, signal: AbortSignal): Session {
  const client = new Client(
    { name: OWN_NAME, version: "1.0" },
    {
      versionNegotiation: { mode: "auto" },
      // To give a server what it asks for, the SDK would send the call again.
      inputRequired: { autoFulfill: false },
      // The SDK's own validator turns a schema into code, and runs its patterns on the event loop.
      jsonSchemaValidator: { getValidator: refuseSchema },
      // It would print what a server sent.
      logger: {},
    },
  );
  return { client, transport: new WatchedTransport(target), options: { signal, timeout: TIMEOUT_MS } };
}

/** Some older servers fail at the question of which revisions they speak, and still work if they are not asked. */
function stumbledOnQuestion({ method, response }: Exchange, error: unknown): boolean {
  const isRefusal = error instanceof ProtocolError || [401, 403].includes(response?.status ?? 0);
  return method === "server/discover" && response !== undefined && !isRefusal;
}

/** The SDK does not heed a signal while it connects. */
function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const stop = () => reject(signal.reason);
    signal.addEventListener("abort", stop);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", stop));
  });
}

/** Each listing and each call has a session of its own, so nothing of one member's is there for the next. */
export async function withSession<T>(
  target: McpTarget,
  signal: AbortSignal,
  use: (session: Session) => Promise<T>,
  prior?: { kind: "legacy" },
): Promise<T | Challenged | SessionFailure> {
  if (!URL.canParse(target.url)) return { problem: "This is not a web address.", mayHaveRun: false };
  if (signal.aborted) return { problem: describeFetchError(undefined, false, signal), mayHaveRun: false };
  const session = openSession(target, signal);
  const { client, transport, options } = session;
  try {
    await untilAborted(client.connect(transport, { ...options, prior }), signal);
    return await use(session);
  } catch (error) {
    if (!signal.aborted && stumbledOnQuestion(transport.exchange, error)) {
      return await withSession(target, signal, use, { kind: "legacy" });
    }
    return explainFailure(error, transport, target, signal);
  } finally {
    await transport.close();
  }
}
