import { gzipSync } from "node:zlib";
import { PDFDocument } from "pdf-lib";
import { expect, test } from "vitest";
import { LANGUAGE_HEADER } from "@/lib/core/language/schema";
import type { Json } from "../support/client";
import { createBase } from "../support/knowledge";
import { waitFor } from "../support/livery";
import { world } from "../support/shared-world";
import { type Pages, startWebsite, type Website, webPage } from "../support/website";

const redirect = (location: string) => ({ status: 301, headers: { location } });
const page = (name: string, links?: string[]): string => webPage(name, `<p>About ${name}.</p>`, links);

let taken = 0;
const takeWebsite = (): Website => world.websites[taken++] as Website;
const asked = ({ requests }: Website): string[] => requests.map(({ path }) => path);
const leastGap = ({ requests }: Website): number =>
  Math.min(...requests.slice(1).map(({ at }, index) => at - Number(requests[index]?.at)));

async function crawl(website: Website, pages: Pages, start = "/", given: Json = { crawl: true }) {
  const { id: tenantId, owner } = await world.createAgency();
  const base = await createBase(owner);
  const [id = ""] = await base.add({ url: website.serve(pages) + start, ...given });
  return {
    ...base,
    tenantId,
    owner,
    siteId: id,
    site: () => base.source(id),
    /** By their paths. */
    async pages(): Promise<Record<string, Json>> {
      const { items } = await owner.must("GET", `${base.path}/sources?siteId=${id}`);
      return Object.fromEntries(items.map((item: Json) => [item.url.replace(website.url, ""), item]));
    },
    async refresh(changed: Pages, sourceId = id) {
      website.serve(changed);
      await owner.must("POST", `${base.path}/sources/${sourceId}/refresh`);
      await base.settle();
    },
  };
}

test.concurrent("a site is read by its links and sitemaps, each page once, slowly and within its rules", async ({
  onTestFinished,
}) => {
  const website = takeWebsite();
  const stranger = await startWebsite();
  onTestFinished(stranger.close);
  const pdf = await PDFDocument.create();
  pdf.addPage().drawText("A crown costs 420 pounds.");
  const { url } = website;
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
  const base = await crawl(website, {
    "/robots.txt": `User-agent: *\nDisallow: /private\nSitemap: ${url}/sitemap.xml\nSitemap: ${stranger.url}/map.xml`,
    "/sitemap.xml": `<sitemapindex><sitemap><loc>${url}/pages.xml.gz</loc></sitemap></sitemapindex>`,
    "/pages.xml.gz": gzipSync(`<urlset><url><loc>${url}/listed</loc></url></urlset>`),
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
  const inGerman = (id: string) =>
    base.owner.send("GET", `${base.path}/sources/${id}`, undefined, { [LANGUAGE_HEADER]: "de" });
  expect((await inGerman(base.siteId)).body.notes.join(" ")).toMatch(/robots\.txt nicht erlaubt.*anderen Websites/);
  expect((await inGerman(pages["/app"]?.id)).body.error).toMatch(/ohne JavaScript leer/);
  expect(asked(website).filter((path) => /private|logo|utm/.test(path))).toEqual([]);
  expect(stranger.requests).toEqual([]);
  expect(leastGap(website)).toBeGreaterThan(250);
});

test.concurrent("a refresh replaces what changed, drops what is gone, and leaves the rest alone", async () => {
  const website = takeWebsite();
  const before = {
    "/": page("Home", ["/fees", "/deleted", "/missing", "/barred"]),
    "/fees": page("Fees"),
    "/deleted": page("Deleted", ["/unlinked"]),
    "/missing": page("Missing"),
    "/barred": page("Barred"),
    "/unlinked": page("Unlinked"),
  };
  const base = await crawl(website, before);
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
  expect(website.requests.find(({ path }) => path === "/")?.status).toBe(304);
  expect(second["/fees"]).toMatchObject({ id: first["/fees"]?.id, title: "Charges" });
  expect(await base.search("fees missing barred unlinked deleted")).toEqual([]);

  await base.refresh({ ...after, "/fees": page("Prices") }, first["/fees"]?.id);
  expect(asked(website)).toEqual(["/robots.txt", "/fees"]);
  expect((await base.search("prices Whitby")).map(({ title }) => title).sort()).toEqual(["Home", "Prices"]);
});

test.concurrent("an outage drops nothing", async () => {
  const website = takeWebsite();
  const deep = webPage("Deep", "<p>Implants.</p>");
  const pages = {
    "/": webPage("Home", "", ["/hub"]),
    "/hub": webPage("Hub", "<p>Braces.</p>", ["/deep"]),
    "/deep": deep,
  };
  const base = await crawl(website, pages);

  await base.refresh({ ...pages, "/hub": { status: 403, headers: { "cf-mitigated": "challenge" } } });
  expect((await base.pages())["/hub"]?.error).toMatch(/bot protection/);
  await base.refresh({});
  expect((await base.site()).error).toMatch(/not found \(404\)/);
  await base.refresh({ ...pages, "/robots.txt": { status: 503 } });
  expect(new Set(asked(website))).toEqual(new Set(["/robots.txt"]));
  expect((await base.site()).error).toMatch(/503.*robots\.txt/);
  expect(await base.search("braces implants")).toHaveLength(2);
});

test.concurrent("a single page waits as it is told, is fetched again when due, and is emptied when it is gone", async () => {
  const website = takeWebsite();
  const replies = [{ status: 429, headers: { "retry-after": "1" } }];
  const body = gzipSync(Buffer.from(webPage("Café", "<p>Crème brûlée</p>", ["/other"]), "latin1"));
  const headers = { "content-type": "text/html; charset=ISO-8859-1", "content-encoding": "gzip" };
  const base = await crawl(website, { "/menu": () => replies.pop() ?? { body, headers } }, "/menu", {});
  expect(await base.site()).toMatchObject({ title: "Café", text: expect.stringMatching(/Crème brûlée.*Whitby/s) });
  expect(asked(website)).toEqual(["/robots.txt", "/menu", "/menu"]);
  const [, refused, served] = website.requests;
  expect(Number(served?.at) - Number(refused?.at)).toBeGreaterThan(950);

  website.serve({});
  await world.sql`update private.crawls set finished_at = now() - interval '2 days' where source_id = ${base.siteId}`;
  await base.owner.must("PATCH", `${base.path}/sources/${base.siteId}`, { refreshDays: 1 });
  await waitFor("the refresh", async () => (await base.site()).status === "failed");
  expect((await base.site()).error).toContain("404");
  expect(await base.search("crème")).toEqual([]);
});

test.concurrent("a crawl keeps to its folder, stops at the limit on depth, and takes a notice for an outage", async () => {
  const website = takeWebsite();
  const days = Array.from({ length: 12 }, (_, day) => [`/diary/${day}`, page(`Day ${day}`, [`${day + 1}`, "/shop"])]);
  const base = await crawl(website, { "/diary": redirect("/diary/0"), ...Object.fromEntries(days) }, "/diary");
  expect(await base.site()).toMatchObject({
    pages: { ready: 11 },
    notes: [expect.stringContaining("more than 10 links"), expect.stringMatching(/outside the folder.*shop/)],
  });
  expect(asked(website)).not.toContain("/shop");

  await base.refresh({ "/diary": page("Back soon") });
  expect(await base.site()).toMatchObject({ pages: { ready: 12 }, error: expect.stringContaining("only one page") });
});

test.concurrent("addresses on one host take turns, and each says why it failed", async () => {
  const website = takeWebsite();
  const url = website.serve({
    "/robots.txt": "User-agent: *\nDisallow: /barred",
    "/loop": redirect("/pool"),
    "/pool": redirect("/loop"),
    "/members": redirect("/login?next=members"),
    "/packed": { body: gzipSync(Buffer.alloc(6 * 2 ** 20)), headers: { "content-encoding": "gzip" } },
    "/nested": "<div>".repeat(100_000),
  });
  const reasons = {
    barred: /robots\.txt/,
    loop: /more than 5 times/,
    members: /sign in/,
    packed: /5 MB/,
    nested: /nesting/,
  };
  const base = await createBase((await world.createAgency()).owner);
  const ids = await base.add(...Object.keys(reasons).map((path) => ({ url: `${url}/${path}` })));
  const errors = await Promise.all(ids.map(async (id) => (await base.source(id)).error));
  expect(errors).toEqual(Object.values(reasons).map((reason) => expect.stringMatching(reason)));
  expect(leastGap(website)).toBeGreaterThan(250);
});

test.concurrent("a sitemap gives only its own pages, and a full quota stops the crawl", async () => {
  const website = takeWebsite();
  const sitemap = (...paths: string[]): string => paths.map((path) => website.url + path).join("\n");
  const pages = { "/a": page("Alpha", ["/unlisted"]), "/b": page("Beta"), "/c": page("Gamma") };
  const base = await crawl(website, { ...pages, "/map.txt": sitemap("/a") }, "/map.txt");
  expect(asked(website)).toEqual(["/robots.txt", "/map.txt", "/a"]);

  await world.sql`
    update knowledge_sources set bytes = (private.describe_quota(tenant_id) ->> 'limit')::bigint - 1024 where id = ${base.siteId}`;
  await base.refresh({ ...pages, "/map.txt": sitemap("/b", "/c") });
  expect((await base.site()).error).toMatch(/no room/);
  expect(asked(website)).not.toContain("/c");
  expect(Object.keys(await base.pages())).toEqual(["/a"]);
});

test.concurrent("a turn that has lost its lease is taken again, and writes nothing itself", async () => {
  const website = takeWebsite();
  const [held, { owner }] = [Promise.withResolvers<{ body: string }>(), await world.createAgency()];
  const replies = [held.promise];
  const url = website.serve({ "/": page("Home", ["/slow"]), "/slow": () => replies.pop() ?? { body: page("Fresh") } });
  const base = await createBase(owner);
  const { sources } = await owner.must("POST", `${base.path}/sources`, { sources: [{ url, crawl: true }] });
  await waitFor("the slow page", async () => replies.length === 0);
  expect((await owner.must("GET", base.path)).pending).toBeGreaterThan(0);

  await world.sql`
    update private.knowledge_tasks set lease_id = gen_random_uuid(), leased_until = now(), queued_at = null
    where subject_id = ${sources[0].id}`;
  held.resolve({ body: page("Stale") });
  await base.settle();
  expect((await base.search("about")).map(({ title }) => title).sort()).toEqual(["Fresh", "Home"]);
});

test.concurrent("a site with too many addresses and pages says so, and keeps what it has", async () => {
  const { website } = world;
  const base = await crawl(website, { "/": page("Home", ["/old"]), "/old": page("Old") });
  await world.sql`
    insert into knowledge_sources (tenant_id, base_id, site_id, kind, title, url)
    select ${base.tenantId}, ${base.id}, ${base.siteId}, 'page', n, ${website.url} from generate_series(1, 998) n`;
  const numbered = (path: string, length: number): string[] => Array.from({ length }, (_, n) => path + n);
  await base.refresh({
    "/sitemap.xml": `<urlset>${numbered("/item/", 6000)
      .map((path) => `<url><loc>${path}</loc></url>`)
      .join("")}</urlset>`,
    "/": page("Home", ["/new", ...numbered("/find?q=", 150)]),
    "/new": page("New"),
    "/old": page("Old"),
  });
  expect(asked(website)).toEqual(["/robots.txt", "/", "/sitemap.xml", "/new", "/old"]);
  expect(await base.site()).toMatchObject({
    pages: { ready: 1000 },
    notes: ["5,000 addresses", "1,000 pages", "100 addresses"].map((limit) => expect.stringContaining(limit)),
  });
});
