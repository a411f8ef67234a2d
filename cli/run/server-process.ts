// The web server. Our own rather than `next start`, to know a client's real address and to drain before exiting.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import next from "next";
import { log } from "@/lib/core/infra/log";
import { drainWork } from "@/lib/core/infra/pending-work";
import { settings } from "@/lib/core/infra/settings";
import { callFunctionsBy } from "@/lib/core/infra/supabase";
import { openFunctionCaller } from "@/supabase/embedded/open-function-caller";

/** How long replies under way may run on after a request to stop. */
const GRACE_MS = 8000;
/** How long storing them may take after that. */
const STORE_MS = 15_000;
/** Above a proxy's usual idle time, or it would reuse connections that we have just closed. */
const KEEP_ALIVE_MS = 125_000;

const { PORT, LIVERY_BIND, SUPABASE_DB_URL, trustProxy, isDevelopment } = settings();
if (process.argv.includes("--embedded") && SUPABASE_DB_URL) callFunctionsBy(openFunctionCaller(SUPABASE_DB_URL).call);
const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS, noDelay: true });

let stopping = false;
async function stop(): Promise<void> {
  if (stopping) return;
  stopping = true;
  server.close();
  await Promise.race([drainWork(GRACE_MS), sleep(GRACE_MS + STORE_MS)]);
  // Lets the last events reach their sockets.
  await sleep(100);
  process.exit(0);
}
// Ctrl-C reaches the launcher too, which then says when.
for (const signal of ["SIGINT", "SIGHUP"]) process.on(signal, () => {});
process.on("SIGTERM", stop);
// The launcher was killed. With the embedded stack gone there is nowhere to store anything, so free the port at once.
process.on("disconnect", () => process.exit(1));

// Next makes a redirect to this host relative. As "localhost", it would send www.localhost back to itself for ever.
const app = next({ dev: isDevelopment, hostname: "0.0.0.0", port: PORT, httpServer: server });
// Next says how long it took to read its configuration, and has no setting against it. Its warnings are still shown.
const print = console.log;
if (!isDevelopment) console.log = () => {};
await app.prepare();
console.log = print;
const handle = app.getRequestHandler();

function canDecodePath(url = ""): boolean {
  try {
    decodeURIComponent(url.split("?")[0] ?? "");
    return true;
  } catch {
    return false;
  }
}

server.on("request", (request, response) => {
  // A connection that was busy at `close` stays open, and a proxy would go on sending new turns down it.
  if (stopping) response.setHeader("connection", "close");
  // Next would answer 500.
  if (!canDecodePath(request.url)) {
    const refusal = { error: "This address has a broken percent escape.", code: "invalid_request" };
    return void response.writeHead(400, { "content-type": "application/json" }).end(JSON.stringify(refusal));
  }
  // With the build's preview id in this header Next skips middleware, and everyone who has the package has that id.
  delete request.headers["x-prerender-revalidate"];
  if (!trustProxy) {
    for (const name of ["x-forwarded-host", "x-forwarded-proto", "x-forwarded-port"]) delete request.headers[name];
    request.headers["x-forwarded-for"] = request.socket.remoteAddress;
  }
  // Next echoes the middleware's rewrite, which is an internal address and of no use to a browser.
  const setHeader = response.setHeader.bind(response);
  response.setHeader = (name, value) => (name === "x-middleware-rewrite" ? response : setHeader(name, value));
  void handle(request, response);
});
await once(server.listen(PORT, LIVERY_BIND), "listening");
// At a terminal, the launcher's greeting says it better.
if (!process.stdout.isTTY) log().info({ ...(server.address() as AddressInfo), pid: process.pid }, "listening");
process.send?.("ready");
