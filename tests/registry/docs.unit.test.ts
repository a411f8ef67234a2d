import { existsSync, globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT_ROOT } from "@/cli/run/project-root";
import { STATUS_BY_CODE } from "@/lib/core/infra/errors";
import vercel from "@/vercel.json";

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

test("every link between pages leads to a page and a heading", () => {
  const links = globSync(["README.md", "docs/*.md"], { cwd: PROJECT_ROOT }).flatMap((page) =>
    [...readProse(page).matchAll(/\]\(([^):]+)\)/g)].map(([, link = ""]) => ({ page, link })),
  );
  expect(links.length).toBeGreaterThan(100);
  expect(links.filter(({ page, link }) => !leadsSomewhere(page, link))).toEqual([]);
});

test.each([
  ["docs/api.md", "error code", Object.keys(STATUS_BY_CODE)],
  ["docs/operating.md", "scheduled job", vercel.crons.map(({ path }) => path.replace("/api/cron/", ""))],
])("%s names every %s", (page, _, names) => {
  const text = read(page);
  expect(names.filter((name) => !text.includes(`\`${name}\``))).toEqual([]);
});
