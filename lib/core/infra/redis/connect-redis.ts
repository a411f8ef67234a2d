import { Redis, type Requester, type UpstashRequest, type UpstashResponse } from "@upstash/redis";
import { Redis as Connection } from "ioredis";

/** Replies stay the strings that Redis sent, and a command does not wait to share a pipeline. */
const RAW = { automaticDeserialization: false, enableAutoPipelining: false, enableTelemetry: false } as const;

export function connectOverRest(url: string, token: string, timeoutMs: number): Redis {
  return new Redis({ ...RAW, url, token, retry: false, signal: () => AbortSignal.timeout(timeoutMs) });
}

/** The same client on plain Redis. It connects when there is something to send, and never keeps a process alive. */
export function connectOverTcp(url: string, timeoutMs: number): Redis {
  const connection = new Connection(url, {
    protocol: 2,
    lazyConnect: true,
    retryStrategy: null,
    autoResendUnfulfilledCommands: false,
    connectTimeout: timeoutMs * 4,
    commandTimeout: timeoutMs,
    // A connection that has gone silent is dropped, so that the next command makes a new one.
    socketTimeout: timeoutMs * 4,
  });
  // A command only hears that the connection closed; this says why.
  let fault: Error | undefined;
  connection.on("error", (error) => {
    fault = error;
  });
  connection.on("connect", () => {
    fault = undefined;
    connection.stream.unref();
  });

  const requester: Requester = {
    async request<Result>({ body }: UpstashRequest): Promise<UpstashResponse<Result>> {
      const [command, ...args] = body as [string, ...(string | number)[]];
      if (connection.status === "end") connection.connect().catch(() => {});
      try {
        // In capitals, because ioredis reshapes the replies to some lower-case names.
        return { result: (await connection.call(command.toUpperCase(), args)) as Result };
      } catch (error) {
        throw fault ?? error;
      }
    },
  };
  return new RequesterClient(requester);
}

/** The constructor takes no options beside a requester. */
class RequesterClient extends Redis {
  constructor(requester: Requester) {
    super(requester);
    this.opts = RAW;
  }
}
