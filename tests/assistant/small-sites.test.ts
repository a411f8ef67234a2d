// Sites as people write them by hand, read by a program that knows only the documented routes.
import { expect, test } from "vitest";
import { createAgencyWithOneMegabyte, createBase } from "../support/knowledge";
import { waitFor } from "../support/livery";
import { world } from "../support/shared-world";
import type { Pages, Website } from "../support/website";

const linksTo = (...paths: string[]): string => paths.map((path) => `<a href="${path}">more</a>`).join(" ");
const redirect = (location: string) => ({ status: 302, headers: { location } });

let taken = 0;
async function prepare(createAgency = world.createAgency) {
  const website = world.websites[taken++] as Website;
  const { owner } = await createAgency();
  const base = await createBase(owner);
  const start = async (pages: Pages): Promise<string> =>
    (await owner.must("POST", `${base.path}/sources`, { sources: [{ url: website.serve(pages), crawl: true }] }))
      .sources[0].id;
  return {
    ...base,
    website,
    owner,
    start,
    /** Waits for the site's own status, and for nothing else. Adding it again is the way to refresh it. */
    async crawl(pages: Pages) {
      const id = await start(pages);
      await waitFor("the site", async () => (await base.source(id)).status !== "pending");
      return base.source(id);
    },
    find: async (query: string) => (await base.search(query)).map(({ url }) => new URL(url).pathname).sort(),
  };
}

test("a site that does not answer holds up no other", async () => {
  const [slow, quick] = [await prepare(), await prepare()];
  const held = Promise.withResolvers<{ body: string }>();
  // Both are asked to pause, so that neither has a turn under way when the slow one's begins.
  await slow.start({ "/robots.txt": "User-agent: *\nCrawl-delay: 1.5", "/": () => held.promise });
  await waitFor("the slow site", () => slow.website.requests.length > 0);
  await quick.crawl({ "/robots.txt": "User-agent: *\nCrawl-delay: 1", "/": "Pears." });
  const asked = slow.website.requests.map(({ path }) => path);
  held.resolve({ body: "Apples." });
  expect(asked).toEqual(["/robots.txt", "/"]);
  const [first, second] = quick.website.requests;
  expect(Number(second?.at) - Number(first?.at)).toBeGreaterThan(950);
  await slow.settle();
});

test.concurrent("tiny pages are all found once their site is ready, and one that is gone is dropped", async () => {
  const site = await prepare();
  const listing = (...paths: string[]): string =>
    `<urlset>${paths.map((path) => `<url><loc>${site.website.url}${path}</loc></url>`).join("")}</urlset>`;
  const cafe = Buffer.from('<meta charset="iso-8859-1"><p>Smörgås is sold.', "latin1");
  const pages = { "/": "<p>Tea is sold.", "/cafe": { body: cafe, headers: { "content-type": "text/html" } } };

  const first = await site.crawl({ ...pages, "/jam": "Jam is sold.", "/sitemap.xml": listing("/cafe", "/jam") });
  expect(first).toMatchObject({ status: "ready", pages: { ready: 3, pending: 0 } });
  expect(await site.find("smörgås jam")).toEqual(["/cafe", "/jam"]);

  await site.crawl({ ...pages, "/sitemap.xml": listing("/cafe", "/jam") });
  expect(await site.find("sold")).toEqual(["/", "/cafe"]);
  expect(await site.owner.must("GET", site.path)).toMatchObject({ ready: 2, pending: 0, failed: 0 });
});

test.concurrent("an application's shell is one failed source, which says why", async () => {
  const site = await prepare();
  const { error } = await site.crawl({ "/": '<div id="app"></div><script src="/app.js"></script>' });
  expect(error).toContain("empty without JavaScript");
  expect(await site.owner.must("GET", site.path)).toMatchObject({ ready: 0, pending: 0, failed: 1 });
});

test.concurrent("a meta refresh is followed, and X-Robots-Tag is obeyed even if the page has not changed", async () => {
  const site = await prepare();
  const pages = {
    "/": `Welcome. ${linksTo("/old", "/end")}`,
    "/old": '<meta http-equiv="refresh" content="0; url=/new"><script>location.replace("/new")</script>',
    "/new": "Plums are ripe.",
    "/end": { body: `Figs are ripe. ${linksTo("/beyond")}`, headers: { "x-robots-tag": "nofollow" } },
    "/beyond": "Dates are ripe.",
  };
  expect((await site.crawl(pages)).pages).toEqual({ ready: 3, pending: 0, failed: 0 });
  expect(await site.find("ripe")).toEqual(["/end", "/new"]);

  await site.crawl({ ...pages, "/new": { body: pages["/new"], headers: { "x-robots-tag": "noindex" } } });
  expect(await site.find("ripe")).toEqual(["/end"]);
});

test.concurrent("pages that redirect to a notice of repairs are kept, with those that they link to", async () => {
  const site = await prepare();
  const pages = { "/": `Welcome. ${linksTo("/shop")}`, "/shop": `Hats. ${linksTo("/caps")}`, "/caps": "Caps." };
  await site.crawl(pages);
  await site.crawl({ ...pages, "/shop": redirect("/repairs"), "/repairs": { status: 503 } });
  expect(await site.find("hats caps")).toEqual(["/caps", "/shop"]);
});

test.concurrent("a site is refreshed when the quota is exceeded, and its host's name does not outlive it", async () => {
  const site = await prepare(() => createAgencyWithOneMegabyte(world));
  const { id } = await site.crawl({ "/": "Open daily." });
  await world.sql`update knowledge_sources set bytes = 2000000 where id = ${id}`;
  await site.crawl({ "/": "Closed on Sundays." });
  expect(await site.find("Sundays")).toEqual(["/"]);

  await site.owner.must("DELETE", site.path);
  const { host } = site.website;
  await world.sql`
    update private.crawled_hosts set free_at = now() - interval '2 minutes', queued_until = now() - interval '2 minutes'
    where host = ${host}`;
  await world.runJob("tend-knowledge");
  expect(await world.sql`select host from private.crawled_hosts where host = ${host}`).toEqual([]);
});
