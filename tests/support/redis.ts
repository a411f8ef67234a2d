import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { Redis } from "ioredis";
import { capture, waitFor } from "./livery";
import { reservePort } from "./reserve-port";

export type RedisServer = Awaited<ReturnType<typeof startRedis>>;

const TOKEN = "rest-token";

async function spawnServer(port: number) {
  const child = spawn("redis-server", ["--port", String(port), "--bind", "127.0.0.1", "--save", ""]);
  await once(child, "spawn").catch((cause) => {
    throw new Error("redis-server could not be run. Install it, or put it on PATH.", { cause });
  });
  const server = capture(child);
  await waitFor("Redis to start", () => {
    if (server.child.exitCode !== null) throw new Error(`Redis did not start:\n${server.output()}`);
    return /Ready to accept connections/i.test(server.output());
  });
  return server;
}

/**
 * A real redis-server, with Upstash's REST protocol in front of it as the SDK's HttpClient speaks it: a bearer token, a
 * POST of one command as a JSON array, and `{ result }` or, with a status of 400 or more, `{ error }`.
 */
export async function startRedis() {
  const port = await reservePort();
  const url = `redis://127.0.0.1:${port}`;
  let server = await spawnServer(port);
  const client = new Redis(url, { protocol: 2, maxRetriesPerRequest: 0, retryStrategy: () => 20 }).on(
    "error",
    () => {},
  );
  const call = (command: string, ...args: (string | number)[]) => client.call(command.toUpperCase(), args);
  const restCommands: string[][] = [];

  const rest = createServer(async (request, response) => {
    const answer = (status: number, body: object) =>
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
    if (request.headers.authorization !== `Bearer ${TOKEN}`) return answer(401, { error: "WRONGPASS invalid token" });
    if (request.method !== "POST" || request.url !== "/") return answer(404, { error: "ERR unknown path" });
    try {
      const command = (await json(request)) as [string, ...string[]];
      restCommands.push(command);
      answer(200, { result: await call(...command) });
    } catch (error) {
      answer(400, { error: (error as Error).message });
    }
  });
  await once(rest.listen(0, "127.0.0.1"), "listening");
  const restUrl = `http://127.0.0.1:${(rest.address() as AddressInfo).port}`;

  async function kill() {
    server.child.kill("SIGKILL");
    await server.exited;
  }
  return {
    tcp: { REDIS_URL: url },
    rest: { UPSTASH_REDIS_REST_URL: restUrl, UPSTASH_REDIS_REST_TOKEN: TOKEN },
    restCommands,
    call,
    kill,
    /** On the same port, and empty. */
    async revive() {
      server = await spawnServer(port);
      await waitFor("Redis to be reached", () => client.status === "ready");
    },
    /** Connections stay open, and nothing is answered. */
    freeze: () => server.child.kill("SIGSTOP"),
    thaw: () => server.child.kill("SIGCONT"),
    async close() {
      client.disconnect();
      rest.close();
      rest.closeAllConnections();
      await kill();
    },
  };
}
