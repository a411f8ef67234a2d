import iconv from "iconv-lite";
import { request } from "undici";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Draft } from "@/lib/assistant/documents/draft";
import { readWebPage } from "@/lib/assistant/documents/html/read-web-page";
import { joinPieces } from "@/lib/assistant/documents/join-pieces";
import { cleanAddress, folderOf, isEndless, isSameSite, keyOf } from "@/lib/assistant/knowledge/crawl/addresses";
import { parseAddress } from "@/lib/assistant/knowledge/crawl/parse-address";
import { readSitemap } from "@/lib/assistant/knowledge/crawl/read-sitemap";
import { explainError, requestAddress } from "@/lib/assistant/knowledge/crawl/request-address";
import { isAllowed, parseRobots, readDirectives } from "@/lib/assistant/knowledge/crawl/robots";
import { createGuardedPool } from "@/lib/gateway/providers/guard-address";
import { startWebsite } from "../support/website";

vi.mock("@/lib/core/infra/settings", () => ({ settings: () => ({ LIVERY_PRIVATE_ENDPOINTS: ["wiki.internal"] }) }));

const at = (path: string): URL => cleanAddress(path, "https://example.com") as URL;

describe("addresses", () => {
  test.each([
    [" Example.COM/Help#top ", "https://example.com/Help", "example.com/Help"],
    ["<HTTP://example.com/a b?utm_source=x&q=1>", "http://example.com/a%20b?q=1", "example.com/a b?q=1"],
    ["bücher.example:8443", "https://xn--bcher-kva.example:8443/", "bücher.example:8443"],
    ["http://wiki.internal", "http://wiki.internal/", "wiki.internal"],
  ])("%j is taken", (typed, url, title) => expect(parseAddress(typed, "url")).toEqual({ url, title }));

  test.each([
    ["", /not a web address/],
    ["our website", /not a web address/],
    ["ftp://example.com", /http or https/],
    ["https://me:secret@example.com", /password/],
    ["example.com/a https://example.com/b", /one address/],
    ["localhost:3000", /not a public/],
    ["http://0x7f.1", /not a public/],
    ["http://[::1]", /not a public/],
  ])("%j is refused", (typed, reason) => expect(() => parseAddress(typed, "url")).toThrow(reason));

  test("one page has one key", () => {
    const spellings = ["/~é?a=1&b=2", "/%7e%c3%a9/?b=2&a=1#x", "/~é/index.html?a=1&gclid=7&b=2"];
    expect(new Set(spellings.map((path) => keyOf(at(path)))).size).toBe(1);
    expect(keyOf(at("/?p=1"))).not.toBe(keyOf(at("/?p=2")));
  });

  test("a site, its folder and its traps", () => {
    const others = ["http://www.example.com", "//shop.example.com", "//example.com:8443", "//example.com.test"];
    expect(others.map((other) => isSameSite(at(other), at("/")))).toEqual([true, false, false, false]);
    expect(["/", "/home", "/docs", "/docs/a.html", "/v1.2"].map((path) => folderOf(at(path)))).toEqual([
      "/",
      "/",
      "/docs/",
      "/docs/",
      "/v1.2/",
    ]);
    expect(["/a/b/a/b/a", "/news/01/01/01"].map((path) => isEndless(at(path)))).toEqual([true, false]);
  });

  test("the guard stops a private address, and a name that resolves to one", async () => {
    const website = await startWebsite();
    onTestFinished(website.close);
    const options = { limitFor: () => 1, signal: new AbortController().signal };
    const refusal = { reason: { key: "knowledge.errors.address.private" } };
    expect(await requestAddress(new URL(website.url), options)).toEqual(refusal);
    const dispatcher = createGuardedPool({}, async () => [{ address: "127.0.0.1", family: 4 }]);
    const named = request(website.url.replace("127.0.0.1", "public.test"), { dispatcher });
    expect(await named.catch((error) => explainError(error, 0))).toEqual(refusal);
    expect(website.requests).toEqual([]);
  });

  test("https to a server that has none says so", async () => {
    const website = await startWebsite();
    onTestFinished(website.close);
    const failure = await request(`https://${website.host}`).catch((error) => explainError(error, 0));
    expect(failure).toMatchObject({ reason: { key: "knowledge.errors.request.noTls" } });
  });
});

describe("robots", () => {
  test.each([
    ["Allow: /a/page/\nDisallow: /a/page/no.gif", "/a/page/no.gif", false],
    ["Disallow: /a\nAllow: /a", "/a", true],
    ["Disallow:", "/a", true],
    ["Disallow: /*.gif$ # pictures", "/a.gif.gif", false],
    ["Disallow: /*.gif$", "/a.gif?large", true],
    ["Disallow: /\nAllow: /$", "/", true],
    ["Disallow: /foo/ツ", "/foo/%e3%83%84", false],
    ["Disallow: /foo/%62%61%7A", "/foo/baz", false],
    ["Disallow: /file-%2A.html", "/file-*.html", false],
    ["Disallow: /\n\nUser-agent: knowledgebot/1.0\nUser-agent: other\nDisallow: /b", "/a", true],
    ["Allow: /\nUser-agent: KnowledgeBot\nDisallow: /b\nUser-agent: KNOWLEDGEBOT\nDisallow: /a", "/a", false],
    ["Disallow: /b\nUser-agent: Knowledge\nDisallow: /", "/a", true],
    [`Disallow: /${"*a".repeat(40)}b`, `/${"a".repeat(1000)}`, true],
  ])("%j on %s", (rules, path, allowed) => {
    expect(isAllowed(parseRobots(Buffer.from(`\ufeffUser-agent: *\r\n${rules}`)), at(path))).toBe(allowed);
  });

  test("a delay counts only in our group", () => {
    const text = "User-agent: other\nCrawl-delay: 9\nUser-agent: *\nCrawl-delay: 1.5";
    expect(parseRobots(Buffer.from(text)).delaySeconds).toBe(1.5);
  });

  test("a directive counts if it is for all, or for us", () => {
    expect(readDirectives(["googlebot: noindex, nofollow", "max-image-preview:none"], [["bingbot", "none"]])).toEqual({
      noindex: false,
      nofollow: false,
    });
    expect(readDirectives(["max-snippet: 9, NOINDEX"])).toEqual({ noindex: true, nofollow: false });
    expect(readDirectives([], [["KnowledgeBot", "none"]])).toEqual({ noindex: true, nofollow: true });
  });
});

test("a sitemap gives its pages and not its pictures", async () => {
  const xml = `<?xml version="1.0"?><urlset><url><loc> https://example.com/?a=1&amp;b=2 </loc>
    <image:image><image:loc>https://example.com/a</image:loc></image:image></url><url><loc><![CDATA[https://example.com/b]]></loc>`;
  expect((await readSitemap(Buffer.from(xml)))?.addresses).toEqual([
    "https://example.com/?a=1&b=2",
    "https://example.com/b",
  ]);
  expect(await readSitemap(Buffer.from("<!doctype html><html><p>Not found"))).toBeUndefined();
});

describe("a page's text", () => {
  function read(html: string | Buffer, charset?: string) {
    const draft = new Draft({ maxCharacters: 100_000, maxViews: 0 });
    readWebPage(Buffer.from(html), draft, { url: "https://example.com/a/b", charset });
    const { pieces, webPage } = draft.finish();
    return { text: joinPieces(pieces), ...webPage };
  }

  test.each(["main", "div"])("in a %s keeps what folds away, and loses what surrounds it", (holder) => {
    const { text, margins, links } = read(`<base href="/shop/">
      <header><h1>Crumbs</h1><nav><a href="cakes">Cakes</a></nav><a href="tel:0123">Call 0123</a></header>
      <div id="cookie-banner">We value your privacy</div><div class="cookies">We use cookies.</div>
      <${holder}><h1>Help<a class="headerlink" href="#help">¶</a></h1>
        <button aria-controls="a1">Do you deliver?</button><div id="a1" hidden>On <a href="/days" rel="nofollow">Fridays</a>.</div>
        <nav><div role="tablist"><button>Vegan</button></div></nav><div role="tabpanel" hidden>Oat milk.</div>
        <ul class="menu cookies"><li>Ginger cookie £2<li><i class="bi bi-x"></i>Nuts</ul>
      </${holder}>
      <footer><h4>Links</h4><a href="/terms">Terms</a><h4>Hours</h4><p>Daily from nine</p></footer>`);
    expect(text).toBe("# Help\n\nDo you deliver?\n\nOn Fridays.\n\nVegan\n\nOat milk.\n\n- Ginger cookie £2\n- ✗ Nuts");
    expect(margins).toBe("# Crumbs\n\nCall 0123\n\n#### Hours\n\nDaily from nine");
    expect(links).toContain("https://example.com/shop/cakes");
    expect(links).not.toContain("https://example.com/days");
  });

  test.each([
    '<div id="accordion"><div class="card-header"><a href="#one">Do you deliver?</a></div><p>On Fridays.</p></div>',
    "<h1>Help</h1><div><header>Do you deliver?</header><p>On Fridays.</p></div>",
    '<h1>Help</h1><div><div class="header">Do you deliver?</div><div hidden>On Fridays.</div></div>',
  ])("keeps a question that is dressed as a header: %s", (html) => {
    const { text, margins } = read(`<header>Crumbs</header>${html}`);
    expect([text, margins]).toEqual([expect.stringContaining("Do you deliver?\n\nOn Fridays."), "Crumbs"]);
  });

  test.each([
    ['<meta http-equiv="refresh" content="0; url=/new"><script>location = "/new"</script>', "https://example.com/new"],
    [
      '<noscript><meta http-equiv="refresh" content="0;c"></noscript><script></script>Moved.',
      "https://example.com/a/c",
    ],
    ['<noscript><meta http-equiv="refresh" content="0; url=/no-js"></noscript><script></script>', undefined],
    ['<meta http-equiv="refresh" content="600; url=/new"><p>Scores', undefined],
  ])("%s leads to %s", (html, redirect) => expect(read(html).redirect).toBe(redirect));

  test.each([
    ["<noscript>Enable JavaScript.</noscript><div id=root></div><script src=a.js></script>", "script"],
    ["<nav><a href=/>Home</a></nav><app-root>Loading…</app-root><footer>© Us</footer><script></script>", "script"],
    ["<p>We open at nine.</p><script></script>", undefined],
    ["<h1>Members</h1><form><input type=password></form>", "sign-in"],
    ["<p>We open at nine.</p><div class=modal><input type=password></div>", undefined],
  ])("%s is behind %s", (html, obstacle) => expect(read(html).obstacle).toBe(obstacle));

  test("is decoded by its byte order mark, then its header, then its own label", () => {
    const labelled = (charset: string): string => `<meta charset="${charset}"><p>Привет`;
    expect(read(iconv.encode(labelled("koi8-r"), "utf-16le", { addBOM: true }), "koi8-r").text).toBe("Привет");
    expect(read(iconv.encode(labelled("koi8-r"), "windows-1251"), "windows-1251").text).toBe("Привет");
    expect(read(iconv.encode(labelled("koi8-r"), "koi8-r"), "unheard-of").text).toBe("Привет");
  });
});
