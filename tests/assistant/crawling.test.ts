import { gzipSync } from "node:zlib";
import { PDFDocument } from "pdf-lib";
import { expect, onTestFinished, test } from "vitest";
import type { Json } from "../support/client";
import { createBase } from "../support/knowledge";
import { world } from "../support/shared-world";
import { type Pages, startWebsite, webPage } from "../support/website";

const redirect = (location: string) => ({ status: 301, headers: { location } });
const asked = (): string[] => world.website.requests.map(({ path }) => path);
const urlset = (...paths: string[]): string =>
  `<urlset>${paths.map((path) => `<url><loc>${world.website.url}${path}</loc></url>`).join("")}</urlset>`;

async function crawl(pages: Pages, start = "/", given: Json = { crawl: true }) {
  const { id: tenantId, owner } = await world.createAgency();
  const base = await createBase(owner);
  const [id = ""] = await base.add({ url: world.website.serve(pages) + start, ...given });
  return {
    ...base,
    tenantId,
    owner,
    siteId: id,
    site: () => base.source(id),
    /** By their paths. */
    async pages(): Promise<Record<string, Json>> {
      const { items } = await owner.must("GET", `${base.path}/sources?siteId=${id}`);
      return Object.fromEntries(items.map((page: Json) => [page.url.replace(world.website.url, ""), page]));
    },
    async refresh(changed: Pages, sourceId = id) {
      world.website.serve(changed);
      await owner.must("POST", `${base.path}/sources/${sourceId}/refresh`);
      await base.settle();
    },
  };
}

test("a site is read by its links and sitemaps, each page once, slowly and within its rules", async () => {
  const stranger = await startWebsite();
  onTestFinished(stranger.close);
  const pdf = await PDFDocument.create();
  pdf.addPage().drawText("A crown costs 420 pounds.");
  const { url } = world.website;
  const links = [
    "/print",
    "/faq#top",
    "/faq/?utm_source=mail",
    "/copy",
    "/private/x",
    "/prices.pdf",
    "/app",
    "/away",
    "/logo.png",
  ];
  const faq = webPage("Questions", "<details><summary>Is there parking?</summary>Behind the chapel.</details>", ["/"]);
  const base = await crawl({
    "/robots.txt": `User-agent: *\nDisallow: /private\nSitemap: ${url}/sitemap.xml\nSitemap: ${stranger.url}/map.xml`,
    "/sitemap.xml": `<sitemapindex><sitemap><loc>${url}/pages.xml.gz</loc></sitemap></sitemapindex>`,
    "/pages.xml.gz": gzipSync(urlset("/listed")),
    "/": webPage("Home", "<p>We mend teeth.</p>", [...links, stranger.url]),
    "/print": webPage("Print", "<p>Parking, to print.</p>", [], '<link rel="canonical" href="/faq">'),
    "/faq": redirect("/faq/"),
    "/faq/": faq,
    "/copy": faq,
    "/listed": webPage("Draft", "<p>Unfinished</p>", ["/private/y"], '<meta name="robots" content="noindex">'),
    "/prices.pdf": await pdf.save(),
    "/app": '<!doctype html><title>App</title><div id="root"></div><script src="/app.js"></script>',
    "/away": redirect(stranger.url),
  });

  const pages = await base.pages();
  expect(Object.keys(pages).sort()).toEqual(["/", "/app", "/faq/", "/prices.pdf"]);
  expect(pages["/app"]?.error).toMatch(/empty without JavaScript/);
  expect((await base.search("parking"))[0]).toMatchObject({ title: "Questions", url: `${url}/faq/` });
  expect((await base.search("crown"))[0]).toMatchObject({ title: "prices.pdf", page: 1 });
  expect((await base.search("Whitby")).map(({ title }) => title)).toEqual(["Home"]);
  const site = await base.site();
  expect(site).toMatchObject({ status: "ready", pages: { ready: 3, failed: 1 } });
  expect(site.notes.join(" ")).toMatch(/robots\.txt.*other sites.*noindex/);
  expect(asked().filter((path) => /private|logo|utm/.test(path))).toEqual([]);
  expect(stranger.requests).toEqual([]);
  const times = world.website.requests.map(({ at }) => at);
  expect(Math.min(...times.slice(1).map((at, index) => at - (times[index] ?? 0)))).toBeGreaterThan(250);
});

test("a refresh replaces what changed, drops what is gone, and leaves the rest alone", async () => {
  const page = (name: string, links?: string[]) => webPage(name, `<p>About ${name}.</p>`, links);
  const before = {
    "/": page("Home", ["/fees", "/deleted", "/missing", "/barred"]),
    "/fees": page("Fees"),
    "/deleted": page("Deleted", ["/unlinked"]),
    "/missing": page("Missing"),
    "/barred": page("Barred"),
    "/unlinked": page("Unlinked"),
  };
  const base = await crawl(before);
  const first = await base.pages();
  await base.owner.must("DELETE", `${base.path}/sources/${first["/deleted"]?.id}`);

  const after = {
    ...before,
    "/robots.txt": "User-agent: KnowledgeBot\nDisallow: /barred",
    "/fees": page("Charges"),
    "/deleted": page("Deleted"),
    "/missing": { status: 410 },
  };
  await base.refresh(after);
  const second = await base.pages();
  expect(Object.keys(second).sort()).toEqual(["/", "/fees"]);
  expect(second["/"]).toEqual(first["/"]);
  expect(world.website.requests.find(({ path }) => path === "/")?.status).toBe(304);
  expect(second["/fees"]).toMatchObject({ id: first["/fees"]?.id, title: "Charges" });
  expect(await base.search("fees missing barred unlinked deleted")).toEqual([]);

  await base.refresh({ ...after, "/fees": page("Prices") }, first["/fees"]?.id);
  expect(asked()).toEqual(["/robots.txt", "/fees"]);
  expect((await base.search("prices Whitby")).map(({ title }) => title).sort()).toEqual(["Home", "Prices"]);
});

test("an outage drops nothing", async () => {
  const deep = webPage("Deep", "<p>Implants.</p>");
  const pages = {
    "/": webPage("Home", "", ["/hub"]),
    "/hub": webPage("Hub", "<p>Braces.</p>", ["/deep"]),
    "/deep": deep,
  };
  const base = await crawl(pages);

  await base.refresh({ ...pages, "/hub": { status: 403, headers: { "cf-mitigated": "challenge" } } });
  expect((await base.pages())["/hub"]?.error).toMatch(/bot protection/);
  await base.refresh({});
  expect((await base.site()).error).toMatch(/not found \(404\)/);
  await base.refresh({ ...pages, "/robots.txt": { status: 503 } });
  expect(new Set(asked())).toEqual(new Set(["/robots.txt"]));
  expect((await base.site()).error).toMatch(/503.*robots\.txt/);
  expect(await base.search("braces implants")).toHaveLength(2);
});

test("a single page waits as it is told, is fetched again when due, and is emptied when it is gone", async () => {
  const replies = [{ status: 429, headers: { "retry-after": "1" } }];
  const body = gzipSync(Buffer.from(webPage("Café", "<p>Crème brûlée</p>", ["/other"]), "latin1"));
  const headers = { "content-type": "text/html; charset=ISO-8859-1", "content-encoding": "gzip" };
  const base = await crawl({ "/menu": () => replies.pop() ?? { body, headers } }, "/menu", {});
  expect(await base.site()).toMatchObject({ title: "Café", text: expect.stringMatching(/Crème brûlée.*Whitby/s) });
  expect(asked()).toEqual(["/robots.txt", "/menu", "/menu"]);
  const [, refused, served] = world.website.requests;
  expect(Number(served?.at) - Number(refused?.at)).toBeGreaterThan(950);

  world.website.serve({});
  await world.sql`update private.crawls set finished_at = now() - interval '2 days' where source_id = ${base.siteId}`;
  await base.owner.must("PATCH", `${base.path}/sources/${base.siteId}`, { refreshDays: 1 });
  await expect
    .poll(base.site, { timeout: 15_000 })
    .toMatchObject({ status: "failed", error: expect.stringContaining("404") });
  expect(await base.search("crème")).toEqual([]);
});
