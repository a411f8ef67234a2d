import { expect, test } from "vitest";
import { createBase } from "../support/knowledge";
import { drawLines } from "../support/scans";
import { world } from "../support/shared-world";

test("a spreadsheet is previewed, imported, and imported again without doubling a pair", async () => {
  const { owner } = await world.createAgency();
  const base = await createBase(owner);
  const send = (rows: string, query = "") =>
    owner.must("POST", `${base.path}/pairs?name=faq.csv${query}`, Buffer.from(`Question,Answer\n${rows}`));
  const first = "Where can I park?,Behind the bakery.\nDogs?,Welcome.\nCats?,";

  expect(await send(first, "&preview=true")).toMatchObject({ added: 2, skipped: [{ row: 4 }] });
  expect(await owner.must("GET", base.path)).toMatchObject({ ready: 0, pending: 0 });
  const atOnce = await Promise.all([send(first), send(first)]);
  expect(atOnce.map(({ added }) => added).sort()).toEqual([0, 2]);

  const second = "Where can I park?,In the yard.\nDogs?,Welcome.\nCats?,Never.";
  expect(await send(second)).toMatchObject({ added: 1, changed: 1, unchanged: 1, skipped: [] });
  await base.settle();
  expect(await owner.must("GET", base.path)).toMatchObject({ ready: 3 });
  expect(await base.search("park")).toMatchObject([{ kind: "pair", text: "In the yard." }]);

  const refused = await owner.post(`${base.path}/pairs?name=list.csv`, Buffer.from("Dogs?\nCats?"));
  expect(refused).toMatchObject({ status: 400, text: expect.stringContaining("one column of questions") });
});

test("the words of a picture are found, and a picture without any says so", async () => {
  const base = await createBase((await world.createAgency()).owner);
  const sign = await base.upload("sign.png", await drawLines(["The harbour office closes at noon."], 200));
  const blank = await base.upload("blank.png", await drawLines([], 200));
  expect(await base.search("harbour")).toMatchObject([{ sourceId: sign, text: "The harbour office closes at noon." }]);
  expect(await base.source(blank)).toMatchObject({ status: "failed", error: expect.stringContaining("No text") });
});
