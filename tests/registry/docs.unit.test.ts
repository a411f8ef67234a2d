import { existsSync, globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT_ROOT } from "@/cli/run/project-root";
import vercel from "@/vercel.json";

const PAGES = globSync(["README.md", "docs/*.md"], { cwd: PROJECT_ROOT });

const read = (page: string) => readFileSync(join(PROJECT_ROOT, page), "utf8");
const readProse = (page: string) => read(page).replace(/^ *```.*?^ *```/gms, "");

/** As GitHub names them. */
const listAnchors = (page: string) =>
  [...readProse(page).matchAll(/^#+ (.+)/gm)].map(([, heading = ""]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

function leadsSomewhere(page: string, link: string) {
  const [file, anchor] = link.split("#");
  const target = file ? join(dirname(page), file) : page;
  return existsSync(join(PROJECT_ROOT, target)) && (!anchor || listAnchors(target).includes(anchor));
}

test("every link and picture leads to a file and a heading", () => {
  const links = PAGES.flatMap((page) =>
    [...readProse(page).matchAll(/\]\(([^):]+)\)/g)].map(([, link = ""]) => ({ page, link })),
  );
  expect(links.length).toBeGreaterThan(PAGES.length);
  expect(links.filter(({ page, link }) => !leadsSomewhere(page, link))).toEqual([]);
});

test("every page that the code names exists", () => {
  // A landed migration is never edited, so it may name a page that has gone.
  const files = globSync(
    [
      "{app,cli,components,lib,messages,scripts,tests,supabase/embedded,supabase/schemas}/**/*.{ts,tsx,mjs,sql,css}",
      "{*.ts,*.md,.env.example,Dockerfile,deploy/*,.ci/*}",
    ],
    { cwd: PROJECT_ROOT },
  );
  const mentions = files.flatMap((file) =>
    [...read(file).matchAll(/(?<![\w/])docs\/[\w-]+\.md(#[\w-]+)?/g)].map(([link]) => ({ file, link })),
  );
  expect(mentions.length).toBeGreaterThan(0);
  expect(mentions.filter(({ link }) => !leadsSomewhere("README.md", link))).toEqual([]);
});

test("the operator's guide names every scheduled job", () => {
  const text = read("docs/operating.md");
  const jobs = vercel.crons.map(({ path }) => path.replace("/api/cron/", ""));
  expect(jobs.filter((job) => !text.includes(`\`${job}\``))).toEqual([]);
});
