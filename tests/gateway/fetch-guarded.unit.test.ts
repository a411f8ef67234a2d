import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { explainFetchError, fetchGuarded, openConnections } from "@/lib/gateway/outbound/fetch-guarded";
import { startMcpHost } from "../support/mcp-servers";
import { reservePort } from "../support/reserve-port";
import { startWebsite } from "../support/website";

const named = vi.hoisted((): string[] => []);
vi.mock("@/lib/core/infra/settings", () => ({ settings: () => ({ LIVERY_PRIVATE_ENDPOINTS: named }) }));

const [host, elsewhere, unnamed] = [await startMcpHost(), await startWebsite(), await startWebsite()];
const closed = `127.0.0.1:${await reservePort()}`;
named.push(...host.hosts, elsewhere.host, closed);
afterAll(() => Promise.all([host.close(), elsewhere.close(), unnamed.close()]));

const SECRET = { authorization: "Bearer marker", "x-api-key": "marker" };
const POST = { method: "POST", body: "order", headers: SECRET };
const failureOf = (fetching: Promise<Response>) =>
  fetching.then((response) => response.text()).catch(explainFetchError);
const failure = (text: string, wasSent: boolean) => ({ text: expect.stringContaining(text), wasSent });
const redirect = (status: number, location: string) =>
  host.mount(() => new Response(null, { status, headers: { location } }));
const mirror = host.mount(async (request, { incoming }) =>
  Response.json({
    method: request.method,
    headers: Object.fromEntries(request.headers),
    body: await request.text(),
    port: incoming.socket.remotePort,
  }),
);
const echo = async (input: string | Request, init?: RequestInit) => (await fetchGuarded(input, init)).json();

describe("the guard", () => {
  test("stops a private address that the operator has not named, at first or after a redirect", async () => {
    expect(await failureOf(fetchGuarded(unnamed.url))).toEqual(failure("not a public address", false));
    expect(await failureOf(fetchGuarded(redirect(302, unnamed.url)))).toEqual(failure("redirected elsewhere", true));
    expect(unnamed.requests).toEqual([]);
  });

  test("judges a name by what it resolves to, and wants https of a public one", async () => {
    const resolve = vi.fn(async () => [{ address: "127.0.0.1", family: 4 }]);
    const { fetch, close } = openConnections(resolve);
    onTestFinished(close);
    const address = unnamed.host.replace("127.0.0.1", "public.test");
    expect(await failureOf(fetch(`http://${address}`))).toEqual(failure("Use https", false));
    expect(await failureOf(fetch(`ftp://${address}`))).toEqual(failure("not a web address", false));
    expect(resolve).not.toHaveBeenCalled();
    expect(await failureOf(fetch(`https://${address}`))).toEqual(failure("not a public address", false));
  });

  test("no two requests share a connection", async () => {
    expect((await echo(mirror)).port).not.toBe((await echo(mirror)).port);
  });
});

describe("redirects", () => {
  test.each([307, 308])("a %i within the origin keeps the method, the body and the headers", async (status) => {
    expect(await echo(redirect(status, mirror), POST)).toMatchObject(POST);
  });

  test.each([301, 302, 307, 308])("a POST does not follow a %i to another origin", async (status) => {
    const address = elsewhere.serve({ "/": "here" });
    expect((await fetchGuarded(redirect(status, address), POST)).status).toBe(status);
    expect(elsewhere.requests).toEqual([]);
  });

  test.each([
    [302, { headers: SECRET }],
    [307, { headers: SECRET }],
    [303, POST],
  ])("another origin is read after a %i, and is given no header", async (status, init) => {
    const response = await fetchGuarded(redirect(status, elsewhere.serve({ "/": "here" })), init);
    expect(await response.text()).toBe("here");
    expect(JSON.stringify(elsewhere.requests)).not.toContain("marker");
  });

  test("a POST is not sent again after a 302 or a 303", async () => {
    expect((await fetchGuarded(redirect(302, mirror), POST)).status).toBe(302);
    expect(await echo(redirect(303, mirror), POST)).toMatchObject({ method: "GET", body: "" });
  });

  test("a loop ends, and a caller may decline redirects", async () => {
    expect(await failureOf(fetchGuarded(redirect(307, "?again"), POST))).toEqual(failure("more than 5", false));
    expect((await fetchGuarded(redirect(307, mirror), { redirect: "manual" })).status).toBe(307);
  });
});

describe("bodies", () => {
  const form = new FormData();
  form.set("a", "é");
  test.each([
    [new URLSearchParams({ a: "b c" }), "application/x-www-form-urlencoded", "a=b+c"],
    [form, "multipart/form-data", "é"],
    [new Blob(["{}"], { type: "application/json" }), "application/json", "{}"],
    ["é", "text/plain", "é"],
  ])("%o is sent as %s", async (body, type, text) => {
    const seen = await echo(new Request(mirror, { method: "POST", body }));
    expect(seen.headers["content-type"]).toContain(type);
    expect(seen.body).toContain(text);
  });

  test.each([
    ["gzip", gzipSync],
    ["br", brotliCompressSync],
    ["deflate", deflateSync],
  ])("an answer in %s is unpacked, even an error", async (encoding, pack) => {
    const url = elsewhere.serve({ "/": { status: 400, headers: { "content-encoding": encoding }, body: pack("no") } });
    expect(await (await fetchGuarded(url)).text()).toBe("no");
  });

  test("the limit on size holds, also after unpacking", async () => {
    const large = Buffer.alloc(9 * 2 ** 20);
    const headers = { "content-encoding": "gzip" };
    const url = elsewhere.serve({
      "/a": large,
      "/b": { headers, body: gzipSync(large) },
      "/c": { headers, body: "plain" },
    });
    expect(await failureOf(fetchGuarded(`${url}/a`))).toEqual(failure("8 MB", true));
    expect(await failureOf(fetchGuarded(`${url}/b`))).toEqual(failure("8 MB", true));
    expect(await failureOf(fetchGuarded(`${url}/c`))).toEqual(failure("could not be read", true));
  });
});

describe("a failure says whether the request was sent", () => {
  test("not if there was no connection, or it could not be written", async () => {
    expect(await failureOf(fetchGuarded(`http://${closed}`, POST))).toEqual(failure("did not accept", false));
    expect(await failureOf(fetchGuarded(`https://${elsewhere.host}`, POST))).toEqual(failure("TLS", false));
    expect(await failureOf(fetchGuarded(mirror, { signal: AbortSignal.abort() }))).toEqual(failure("stopped", false));
    const error = await fetchGuarded(mirror, { headers: { key: "marker\nx" } }).catch((thrown) => thrown);
    expect(explainFetchError(new Error("wrapped", { cause: error }))).toEqual(failure("cannot be sent", false));
    expect(`${error.stack} ${error.cause}`).not.toContain("marker");
  });

  test.each(["GET", "POST"])("a %s whose connection breaks was sent, and only once", async (method) => {
    let count = 0;
    const url = host.mount((_, { incoming }) => {
      count++;
      incoming.socket.destroy();
      return new Response();
    });
    expect(await failureOf(fetchGuarded(url, { method }))).toEqual(failure("broke", true));
    expect(count).toBe(1);
  });

  test("one that runs out of time was sent", async () => {
    const clock = new AbortController();
    const url = host.mount(() => new Promise(() => clock.abort(new DOMException("", "TimeoutError"))));
    expect(await failureOf(fetchGuarded(url, { signal: clock.signal }))).toEqual(failure("too long", true));
  });
});
