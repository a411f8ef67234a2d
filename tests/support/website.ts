import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type OutgoingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";

type Reply = { status?: number; headers?: OutgoingHttpHeaders; body?: string | Uint8Array };
/** By path and query. A function is called at each request, and may hold its reply back. */
export type Pages = Record<string, string | Uint8Array | Reply | (() => Reply | Promise<Reply>)>;
export type Website = Awaited<ReturnType<typeof startWebsite>>;
type Request = { path: string; headers: IncomingHttpHeaders; at: number; status?: number };

const TYPES: Record<string, string> = {
  txt: "text/plain",
  xml: "application/xml",
  gz: "application/gzip",
  pdf: "application/pdf",
};

/** A page with a menu of these links, and the footer that every page of its site has. */
export const webPage = (title: string, content: string, links: string[] = [], head = ""): string => `<!doctype html>
  <html lang="en"><head><title>${title}</title>${head}</head><body>
  <nav>${links.map((link) => `<a href="${link}">Menu entry</a>`).join(" ")}</nav>
  <main><h1>${title}</h1>${content}</main>
  <footer><address>12 Harbour Lane, Whitby</address></footer></body></html>`;

/** A website on loopback that answers conditional requests. `world.website` is one that the deployment may crawl. */
export async function startWebsite() {
  let pages: Pages = {};
  const requests: Request[] = [];
  const server = createServer(async ({ url: path = "/", headers }, response) => {
    const request: Request = { path, headers, at: performance.now() };
    requests.push(request);
    const page = pages[path] ?? { status: 404, body: "Not found" };
    const given = typeof page === "function" ? await page() : page;
    const reply: Reply = typeof given === "string" || given instanceof Uint8Array ? { body: given } : given;
    const { status = 200, body = "" } = reply;
    const etag = `"${createHash("sha256").update(body).digest("hex")}"`;
    request.status = status === 200 && headers["if-none-match"] === etag ? 304 : status;
    const type = TYPES[path.split(".").at(-1) ?? ""] ?? "text/html; charset=utf-8";
    response.writeHead(request.status, { "content-type": type, etag, ...reply.headers }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    host,
    url: `http://${host}`,
    /** Those since the last `serve`. */
    requests,
    /** Replaces the whole site, and gives its address. */
    serve(given: Pages): string {
      pages = given;
      requests.length = 0;
      return `http://${host}`;
    },
    close(): void {
      server.close();
      server.closeAllConnections();
    },
  };
}
