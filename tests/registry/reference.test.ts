import { expect, test } from "vitest";
import { Client, type Json } from "../support/client";
import { world } from "../support/shared-world";

const findAll = (text: string, pattern: RegExp) => Array.from(text.matchAll(pattern), ([, found = ""]) => found);

/** Every page that the overview lists, by its path. */
async function readPages(reader: Client): Promise<Map<string, string>> {
  const { text } = await reader.get("/api/docs");
  const pages = new Map([["/api/docs", text]]);
  for (const path of new Set(findAll(text, /href="(\/api\/docs\/[\w-]+)"/g))) {
    const page = await reader.get(path);
    expect(page.status, path).toBe(200);
    pages.set(path, page.text);
  }
  return pages;
}

test("the pages show the document's operations and events, each once, and every link leads somewhere", async () => {
  const { stranger } = await world.createAgency();
  const { paths, webhooks } = await stranger.must("GET", "/api/openapi.json");
  const ids = Object.values<Json>(paths).flatMap((item) => Object.values<Json>(item).map((each) => each.operationId));
  const pages = await readPages(stranger);
  const all = [...pages.values()].join("");
  expect(findAll(all, /<article id="([^"]+)"/g).sort()).toEqual([...ids, ...Object.keys(webhooks)].sort());
  expect(all).not.toMatch(/livery|\/api\/operator|glossary|<script/i);
  expect(pages.get("/api/docs/chat")).toContain(`${stranger.origin}/api/chat`);

  const broken = [...pages].flatMap(([own, text]) =>
    findAll(text, /href="((?:\/api\/docs|#)[^"]*)"/g).filter((link) => {
      const [path, anchor] = link.split("#");
      return !pages.get(path || own)?.includes(anchor ? `id="${anchor}"` : "<h1>");
    }),
  );
  expect(broken).toEqual([]);
});

test("what a site's document hides has no page there", async () => {
  const { owner, stranger } = await world.createAgency();
  expect((await world.operator.get("/api/docs/operator")).status).toBe(200);
  for (const subject of ["operator", "claims", "constructor", "chat/more"])
    expect((await stranger.get(`/api/docs/${subject}`)).status, subject).toBe(404);
  await owner.must("PATCH", "/api/admin/features", { summaries: true });
  expect((await stranger.get("/api/docs/claims")).text).toContain("/api/glossary");

  const { id } = await owner.must("POST", "/api/admin/workspaces", { name: "Client", slug: `docs-${Date.now()}` });
  const { url } = await owner.must("GET", `/api/admin/workspaces/${id}`);
  const outsider = new Client(world.port, new URL(url).hostname);
  const unknown = await outsider.get("/api/nowhere");
  for (const path of ["/api/docs", "/api/docs/keys"])
    expect(await outsider.get(path)).toMatchObject({ status: 404, text: unknown.text });
});

test("a brand's name stays text, and the policy allows no script", async () => {
  const { owner, stranger } = await world.createAgency();
  await owner.must("PATCH", "/api/admin/branding", { name: `</title><i>"R&D"` });
  const { text, headers } = await stranger.get("/api/docs");
  expect(text).toContain("R&");
  expect(text).not.toMatch(/<i>|"R&D"/);
  expect(headers["content-security-policy"]).toMatch(/^default-src 'none'; style-src 'sha256-[^']+'; img-src 'self';/);
});
