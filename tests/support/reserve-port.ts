import { randomInt } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";

/** Both ranges lie below the ports that a system hands out by itself, and below the embedded PostgreSQL's. */
const FIRST_PORT = 11_000;
const COUNT = 4500;

async function tryListen(port: number) {
  const server = createServer().listen(port, "127.0.0.1").unref();
  return once(server, "listening").then(
    () => server,
    (error) => (error.code === "EADDRINUSE" ? undefined : Promise.reject(error)),
  );
}

/**
 * A port for a program that opens it some seconds later, or again after a restart. A port that was merely free could
 * go to another test meanwhile, so this process holds the port's twin in the next range, as a lock, until it ends.
 */
export async function reservePort(): Promise<number> {
  for (;;) {
    const port = FIRST_PORT + randomInt(COUNT);
    const probe = (await tryListen(port + COUNT)) && (await tryListen(port));
    if (!probe) continue;
    await once(probe.close(), "close");
    return port;
  }
}
