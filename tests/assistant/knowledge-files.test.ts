import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { createAgencyWithOneMegabyte, createBase } from "../support/knowledge";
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

test("an import that fills the quota says how far it came, and keeps that", async () => {
  const { owner } = await createAgencyWithOneMegabyte(world);
  const base = await createBase(owner);
  const rows = Array.from({ length: 1000 }, (_, n) => `Room ${n}?,${n < 999 ? "Free." : "Taken. ".repeat(9000)}`);
  const refused = await owner.post(`${base.path}/pairs`, Buffer.from(`Question,Answer\n${rows.join("\n")}`));
  expect(refused).toMatchObject({ status: 402, text: expect.stringContaining("The first 500 pairs were imported") });
  await base.settle();
  expect(await owner.must("GET", base.path)).toMatchObject({ ready: 500, failed: 0 });
});

test("a sheet is read even if its name holds what the database cannot store", async () => {
  const base = await createBase((await world.createAgency()).owner);
  const cell = '<c r="A1" t="inlineStr"><is><t>Rates</t></is></c>';
  const workbook = zipSync({
    "xl/workbook.xml": strToU8('<workbook><sheets><sheet name="May\0"/></sheets></workbook>'),
    "xl/worksheets/sheet1.xml": strToU8(`<worksheet><sheetData><row r="1">${cell}</row></sheetData></worksheet>`),
  });
  await base.upload("rates.xlsx", workbook);
  expect(await base.search("rates")).toMatchObject([{ sheet: "May" }]);
});

test("the words of a picture are found, and a picture without any says so", async () => {
  const base = await createBase((await world.createAgency()).owner);
  const sign = await base.upload("sign.png", await drawLines(["The harbour office closes at noon."], 200));
  const blank = await base.upload("blank.png", await drawLines([], 200));
  expect(await base.search("harbour")).toMatchObject([{ sourceId: sign, text: "The harbour office closes at noon." }]);
  expect(await base.source(blank)).toMatchObject({ status: "failed", error: expect.stringContaining("No text") });
});
