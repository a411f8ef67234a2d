import { globSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { PROJECT_ROOT } from "@/cli/run/project-root";
import { Client } from "../support/client";
import { world } from "../support/shared-world";

const FOLDER = join(PROJECT_ROOT, "public");
const FILES = globSync("**", { cwd: FOLDER }).filter((name) => statSync(join(FOLDER, name)).isFile());

test.each(FILES)("%s is served as it is on every site, and does not name the product", async (name) => {
  const { owner, stranger } = await world.createAgency();
  const file = readFileSync(join(FOLDER, name));
  expect(name + file.toString()).not.toMatch(/livery/i);
  for (const who of [world.operator, owner, stranger]) {
    const { statusCode, headers, body } = await who.open("GET", `/${name}`);
    expect(statusCode, "PUBLIC_FILES in proxy.ts must list the file").toBe(200);
    expect(Buffer.from(await body.arrayBuffer())).toEqual(file);
    expect(headers).toMatchObject({ "cache-control": "public, max-age=3600", "x-content-type-options": "nosniff" });
    expect(headers).not.toHaveProperty("set-cookie");
  }
});

test("robots.txt is plain text, and is not served for a host that is nobody's", async () => {
  const { stranger } = await world.createAgency();
  expect((await stranger.get("/robots.txt")).headers["content-type"]).toMatch(/^text\/plain/);
  expect((await new Client(stranger.port, "nobody.localhost").get("/robots.txt")).status).toBe(404);
});

test("the widget's loader is under 5 kB gzipped, and its frame under 150 kB", () => {
  const size = (name: string) => gzipSync(readFileSync(join(FOLDER, name))).length;
  expect(size("widget.js")).toBeLessThan(5000);
  expect(size("embed.js") + size("embed.css")).toBeLessThan(150_000);
});
