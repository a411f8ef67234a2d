import { randomUUID } from "node:crypto";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { lastReply, openAs, say, WIDE } from "../../support/browser";
import { browserOptions } from "../../support/find-browser";
import { table } from "../support/format";
import type { Rig } from "../support/start-rig";

export const title = "The chat page";

const MESSAGES = 500;
const TOKENS = 5000;
const TOKEN_MS = 4;

const PASSAGE = [
  "## A heading\n\nSome **plain** prose with a [link](https://example.test) and `code`, long enough to wrap across a line or two of the page, as a real answer would.",
  "- A first point that says something\n- A second point that says more",
  "| Item | Cost |\n| --- | --- |\n| Tea | 3 |\n| Cake | 4 |",
  "```js\nconst total = items.reduce((sum, item) => sum + item.cost, 0);\n```\n\n",
].join("\n\n");

/** Runs in the page, from its first byte. A string, because the TypeScript loader adds helpers to functions. */
const OBSERVE = `
  window.seen = { shift: 0, tasks: [] };
  new PerformanceObserver((list) => { for (const e of list.getEntries()) if (!e.hadRecentInput) seen.shift += e.value; })
    .observe({ type: "layout-shift", buffered: true });
  new PerformanceObserver((list) => { for (const e of list.getEntries()) seen.tasks.push(e.duration); })
    .observe({ type: "longtask" });`;

export async function measure({ world }: Rig, cleanup: AsyncDisposableStack) {
  const { owner, id: tenantId } = await world.createAgency();
  const { key } = await world.addKey(owner);
  const id = randomUUID();
  const parts = [
    JSON.stringify([{ type: "text", text: "A question?" }]),
    JSON.stringify([{ type: "text", text: PASSAGE }]),
  ];
  await world.sql`
    insert into conversations (id, tenant_id, member_id, workspace_id, title, leaf_id)
    values (${id}, ${tenantId}, ${owner.id}, ${owner.workspaceId}, 'Long', ${String(MESSAGES)})`;
  await world.sql`
    insert into messages (conversation_id, id, tenant_id, member_id, parent_id, role, parts)
    select ${id}, n, ${tenantId}, ${owner.id}, nullif(n - 1, 0), case n % 2 when 1 then 'user' else 'assistant' end,
      case n % 2 when 1 then ${parts[0] as string} else ${parts[1] as string} end
    from generate_series(1, ${MESSAGES}::int) n`;

  const browser = cleanup.adopt(await chromium.launch(browserOptions()), (launched) => launched.close());
  const page = await browser.newPage({ viewport: WIDE });
  await page.addInitScript(OBSERVE);
  const seen = () => page.evaluate<{ shift: number; tasks: number[] }>("seen");
  const scripts: Promise<Buffer>[] = [];
  page.on("response", (response) => response.request().resourceType() === "script" && scripts.push(response.body()));

  await openAs(page, owner);
  await page.getByRole("button", { name: /^Model:/ }).waitFor();
  await page.waitForLoadState("networkidle");
  const bytes = (await Promise.all(scripts)).reduce((sum, script) => sum + gzipSync(script).length, 0);
  page.removeAllListeners("response");
  const empty = await seen();

  await openAs(page, owner, `/c/${id}`);
  await lastReply(page).getByRole("table").waitFor();
  await page.waitForTimeout(3000);
  const opened = await seen();

  const text = PASSAGE.repeat(Math.ceil(TOKENS / PASSAGE.trim().split(/\s+/).length));
  world.fake.script(key, { text, tokenDelayMs: TOKEN_MS });
  await say(page, "Go on.");
  // Polled by hand: Playwright's own queries of so large a page would be the longest tasks.
  const isBusy = () => page.evaluate<boolean>("Boolean(document.querySelector('button[aria-label=Stop]'))");
  await page.waitForTimeout(500);
  await page.evaluate("seen.tasks = []");
  while (await isBusy()) await page.waitForTimeout(500);
  await page.waitForTimeout(500);
  const streamed = await seen();

  return table(
    ["", "Measured"],
    [
      ["JavaScript of a first visit, gzipped", `${(bytes / 1000).toFixed(0)} kB`],
      ["Layout shift, opening a new chat", empty.shift.toFixed(4)],
      [`Layout shift, opening ${MESSAGES} messages`, opened.shift.toFixed(4)],
      [
        `Longest task while ${TOKENS} tokens stream into them`,
        streamed.tasks.length > 0 ? `${Math.max(...streamed.tasks).toFixed(0)} ms` : "under 50 ms",
      ],
    ],
  );
}
