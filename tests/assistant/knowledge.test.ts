import { expect, test } from "vitest";
import type { Json } from "../support/client";
import { createAgencyWithOneMegabyte, createBase } from "../support/knowledge";
import { waitFor } from "../support/livery";
import { world } from "../support/shared-world";
import { buildDocx, paragraph, run } from "../support/word";

test("texts, pairs and files are found once they are indexed", async () => {
  const { owner } = await world.createAgency();
  const base = await createBase(owner);
  const [hours, parking] = await base.add(
    { title: "Opening hours", text: "We open at nine on weekdays." },
    { question: "Where can I park?", answer: "Behind the bakery." },
  );
  const file = await base.upload("refunds.html", Buffer.from("<html><h1>Refunds</h1><p>They take 30 days.</p></html>"));

  expect(await owner.must("GET", base.path)).toMatchObject({ name: "Handbook", ready: 3, pending: 0, failed: 0 });
  expect(await base.search("weekday")).toMatchObject([{ sourceId: hours, text: "We open at nine on weekdays." }]);
  expect(await base.search("park")).toMatchObject([{ sourceId: parking, title: "Where can I park?" }]);
  expect(await base.search("refund")).toMatchObject([{ sourceId: file, title: "refunds.html" }]);
});

const LONG = Array.from({ length: 2500 }, (_, n) => `Clause ${n}. ${"The terms apply. ".repeat(70)}`).join("\n\n");
const idsOf = (items: Json[], key = "sourceId") => items.map((item) => item[key]);
const wordsInIndex = async (baseId: string) =>
  idsOf(
    await world.sql`
      select distinct term from private.postings join knowledge_segments s on s.id = segment_id where base_id = ${baseId}`,
    "term",
  ).join(" ");

test("a rare word counts for more than a common one, and a short passage for more than a long one", async () => {
  const base = await createBase((await world.createAgency()).owner);
  const [long, short, common] = await base.add(
    { title: "A", text: `Delivery of a piano. ${"Other words follow here. ".repeat(2)}` },
    { title: "B", text: "Delivery of a piano." },
    { title: "C", text: "Delivery is free." },
    { title: "D", text: "Nothing else." },
  );
  expect(idsOf(await base.search("piano delivery"))).toEqual([short, long, common]);
  expect(idsOf(await base.search("piano delivery", 1))).toEqual([short]);
  expect(await base.search("?!")).toEqual([]);
});

test("a source that is being replaced is found as it was, and then as it is, never as both or neither", async () => {
  const { owner } = await world.createAgency();
  const base = await createBase(owner);
  const [id] = await base.add({ title: "Terms", text: "The deposit is zebra euros." });
  await owner.must("PATCH", `${base.path}/sources/${id}`, { text: `The deposit is nil.\n\n# Rest\n\n${LONG}` });

  const seen = new Set<string>();
  await waitFor("the new text", async () => {
    const found = (await base.search("deposit")).map(({ text }) => /zebra|nil/.exec(text)?.[0]).join();
    seen.add(found);
    return found === "nil";
  });
  expect([...seen]).toEqual(["zebra", "nil"]);
  expect((await base.source(id)).passages).toBeGreaterThan(1000);
  await expect.poll(() => wordsInIndex(base.id)).not.toContain("zebra");
});

test("a replacement that cannot be read says why, and leaves the old file in search", async () => {
  const { owner } = await world.createAgency();
  const base = await createBase(owner);
  const id = await base.upload("prices.txt", Buffer.from("A haircut costs 30."));
  await owner.must("PUT", `${base.path}/sources/${id}/file?name=prices.pdf`, Buffer.from("%PDF-1.7 cut off"));
  await base.settle();
  expect(await base.source(id)).toMatchObject({
    status: "failed",
    error: expect.stringContaining("damaged"),
    passages: 1,
  });
  expect(idsOf(await base.search("haircut"))).toEqual([id]);
});

test("a deleted source is gone from search at once, and its words leave the index", async () => {
  const { owner } = await world.createAgency();
  const base = await createBase(owner);
  const [gone, kept] = await base.add(
    { title: "Old", text: "Rates for zebra." },
    { title: "New", text: "Rates for all." },
  );
  await owner.must("DELETE", `${base.path}/sources/${gone}`);
  expect(idsOf(await base.search("zebra rates", 1))).toEqual([kept]);
  await expect.poll(() => wordsInIndex(base.id)).not.toContain("zebra");
  expect(idsOf(await base.search("rates"))).toEqual([kept]);

  await owner.must("DELETE", base.path);
  const strays =
    await world.sql`select from private.postings where segment_id not in (select id from knowledge_segments)`;
  expect(strays.count).toBe(0);
  expect((await owner.get(base.path)).status).toBe(404);
  const log = await owner.must("GET", "/api/admin/audit?area=knowledge");
  expect(JSON.stringify(log)).toContain("Deleted the source Old from Handbook");
});

test("files that come one by one do not leave a segment each, and are listed newest first", async () => {
  const { owner } = await world.createAgency();
  const base = await createBase(owner);
  const ids: string[] = [];
  for (let n = 0; n < 9; n++)
    ids.unshift((await owner.must("POST", `${base.path}/files?name=${n}.txt`, Buffer.from(`Room ${n}`))).id);
  await base.settle();
  await expect
    .poll(async () => (await world.sql`select from knowledge_segments where base_id = ${base.id}`).count)
    .toBeLessThan(8);
  expect(idsOf(await base.search("room")).sort()).toEqual(ids.toSorted());

  const first = await owner.must("GET", `${base.path}/sources?limit=5`);
  const second = await owner.must("GET", `${base.path}/sources?limit=5&cursor=${first.nextCursor}`);
  expect(idsOf([...first.items, ...second.items], "id")).toEqual(ids);
});

test("a bad source is named, and none of its request is added", async () => {
  const { owner } = await world.createAgency();
  const base = await createBase(owner);
  const refusalOf = async (source: Json) =>
    (await owner.post(`${base.path}/sources`, { sources: [{ title: "Fine", text: "Fine." }, source] })).body.error;
  expect(await refusalOf({ title: "Blank", text: " \n" })).toBe("sources.1.text must not be empty.");
  expect(await refusalOf({ question: "Why?" })).toBe("sources.1.answer is required.");
  expect(await refusalOf({ body: "?" })).toMatch(/^sources.1 must be \{ title, text \}/);
  expect(await owner.must("GET", base.path)).toMatchObject({ ready: 0, pending: 0 });

  const [id] = await base.add({ text: "No title\0 \ud800 here\nThe rest" });
  expect(await base.source(id)).toMatchObject({ title: "No title \ufffd here", status: "ready" });
});

test("the plan's quota refuses what does not fit, and counts the text inside a compressed file", async () => {
  const { owner } = await createAgencyWithOneMegabyte(world);
  const base = await createBase(owner);
  const refused = await owner.post(`${base.path}/sources`, { sources: [{ title: "Long", text: LONG }] });
  expect([refused.status, refused.body.code]).toEqual([402, "knowledge_full"]);

  const id = await base.upload("terms.docx", buildDocx(paragraph(run(LONG.slice(0, 1_200_000)))));
  expect(await base.source(id)).toMatchObject({
    status: "failed",
    error: expect.stringContaining("no room"),
    passages: 0,
  });
  expect((await owner.must("GET", "/api/admin/knowledge/quota")).limit).toBe(2 ** 20);
});

test("a file that is still in search counts in the quota, even if its replacement is smaller and failed", async () => {
  const { owner } = await createAgencyWithOneMegabyte(world);
  const base = await createBase(owner);
  const id = await base.upload("terms.txt", Buffer.from(LONG.slice(0, 100_000)));
  async function replace(content: string): Promise<number> {
    await owner.must("PUT", `${base.path}/sources/${id}/file?name=terms`, Buffer.from(content));
    await base.settle();
    return (await owner.must("GET", "/api/admin/knowledge/quota")).used;
  }
  expect(await replace("%PDF-1.7 cut off")).toBe(100_000);
  expect(await replace("No terms apply.")).toBe(1024);
});

test("a segment has a bounded number of terms, and the passages that it leaves out go into the next", async () => {
  const base = await createBase((await world.createAgency()).owner);
  const codes = Array.from({ length: 60_000 }, (_, n) => `${n + 100_000}-x`);
  await base.add({ title: "Parts", text: codes.join(" ") });
  const segments = await world.sql`
    select count(*)::int as terms from private.postings join knowledge_segments s on s.id = segment_id
    where base_id = ${base.id} group by s.id`;
  expect(Math.max(...idsOf(segments, "terms"))).toBeLessThan(101_000);
  for (const code of ["100000-x", "159999-x"]) expect((await base.search(code))[0]?.text).toContain(code);
});

test("odd texts hold up none of their neighbours, and every script is found by a question in it", async () => {
  const { owner } = await world.createAgency();
  const base = await createBase(owner);
  const odd = [
    "?!… --- ***",
    "\u200b",
    "a\0b \udc00",
    "x".repeat(5000),
    `e${"\u0301".repeat(5000)}`,
    "😀".repeat(2000),
  ];
  const answers = {
    "What is __proto__?": "__proto__ and constructor are names.",
    退货需要几天: "退货申请将在三天内处理。",
    发票怎么开: "我们可以为企业开具电子发票。",
    駐車場はありますか: "店の裏に無料の駐車場がございます。",
    予約をキャンセルしたい: "キャンセルは前日までにお電話ください。",
    ค่าจัดส่งเท่าไหร่: "เราคิดค่าจัดส่งห้าสิบบาททั่วประเทศ",
    ร้านเปิดกี่โมง: "ร้านของเราเปิดเวลาเก้าโมงเช้าทุกวัน",
    "كم سعر التوصيل؟": "نقدم توصيلاً مجانياً داخل المدينة.",
    "ما هي مدة الضمان؟": "جميع الأجهزة مشمولة بضمان لمدة سنتين.",
    "दुकान कब खुलती है?": "हमारी दुकानें सुबह नौ बजे खुलती हैं।",
    "भुगतान कैसे करें?": "आप कार्ड या नकद से भुगतान कर सकते हैं।",
    "Сколько стоит доставка?": "Стоимость доставки — триста рублей.",
    "Есть ли гарантия?": "Мы даём гарантию на два года.",
  };
  const texts = [...odd, ...Object.values(answers)];
  await base.add(...texts.map((text, n) => ({ title: `${n}`, text })));
  expect(await owner.must("GET", base.path)).toMatchObject({ ready: texts.length, failed: 0 });
  for (const [question, answer] of Object.entries(answers)) expect((await base.search(question))[0]?.text).toBe(answer);
});

test("a base whose deletion was cut off finds what it still lists, and goes on with its work", async () => {
  const { id: tenantId, owner } = await world.createAgency();
  const base = await createBase(owner);
  await base.add({ title: "One", text: "Soup." }, { title: "Two", text: "Soup." });
  const late = JSON.stringify([{ kind: "text", title: "Three", text: "Soup." }]);
  // The pause uses up the batch's time, so it stops after its first step.
  await world.sql.begin(async (sql) => {
    await sql`select add_knowledge_sources(${tenantId}, ${owner.id}, ${base.id}, ${late}::text::jsonb)`;
    await sql`select private.clear_base(${base.id}) from pg_sleep(0.3)`;
  });
  await world.sql`update private.knowledge_tasks set due_at = now() where base_id = ${base.id}`;
  await world.runJob("tend-knowledge");
  await expect.poll(() => owner.must("GET", base.path)).toMatchObject({ ready: 2, pending: 0 });
  expect(await base.search("soup")).toHaveLength(2);
});

test("a manager keeps to their own client's bases, which go with the client only when that is asked for", async () => {
  const agency = await world.createAgency();
  const client = await agency.addClient();
  const manager = await client.addMember("manager");
  const [own, agencys] = [await createBase(manager), await createBase(agency.owner)];
  await own.add({ title: "Menu", text: "Soup." });
  expect((await manager.must("GET", "/api/admin/knowledge")).items).toMatchObject([
    { id: own.id, workspaceId: client.id },
  ]);
  expect((await manager.get(agencys.path)).status).toBe(404);

  const refused = await agency.owner.delete(`/api/admin/workspaces/${client.id}`);
  expect(refused.body.error).toBe("This workspace holds 1 knowledge base, which would be deleted with it.");
  await agency.owner.must("DELETE", `/api/admin/workspaces/${client.id}?withContents=true`);
  expect(idsOf((await agency.owner.must("GET", "/api/admin/knowledge")).items, "id")).toEqual([agencys.id]);
});

test("tenants take turns, however many bases one of them has waiting", async () => {
  const [busy, quiet] = [await world.createAgency(), await world.createAgency()];
  const baseIds: string[] = [];
  for (const { owner } of [busy, busy, busy, busy, quiet]) baseIds.push((await createBase(owner)).id);

  // In one transaction, which no worker can see into.
  const served: string[] = [];
  await world.sql.begin(async (sql) => {
    await sql`delete from private.knowledge_tasks where kind = 'index' and lease_id is null`;
    for (const id of baseIds) await sql`select private.wake_task('index', ${id}, null, now() - interval '1 minute')`;
    for (let turn = 0; turn < 4; turn++) {
      const [{ task }] = await sql`select claim_knowledge_task('index', 2) -> 'task' as task`;
      served.push(task.tenantId);
      await sql`select release_knowledge_task(${task.tenantId}, ${task.leaseId}, 0)`;
    }
    await sql`delete from private.knowledge_tasks where base_id in ${sql(baseIds)}`;
  });
  expect(served.filter((id) => id === quiet.id)).toHaveLength(2);
});
