import { expect, test } from "vitest";
import { isHtml, readHtml } from "@/lib/assistant/documents/html/read-html";
import { saveWithOffice } from "@/tests/support/office";
import { readWith } from "@/tests/support/read-with";

const LETTER = String.raw`{\rtf1\ansi Fee: $250{\super 1}, not {\strike $300}, at the caf\'e9.\par
\trowd\cellx2000\cellx4000\cellx6000 Item\cell In\cell Out\cell\row
\trowd\cellx2000\cellx4000\cellx6000 Rent\cell\cell 900\cell\row\pard\par}`;

test("a letter and a sheet that an office program saved as web pages", { timeout: 60_000 }, async () => {
  const saved = await saveWithOffice({ "letter.rtf": LETTER, "sheet.csv": "Item,In,Out\nRent,,900\n" }, "html");
  const table = "| Item | In | Out |\n| --- | --- | --- |\n| Rent |  | 900 |";
  expect(Object.values(saved).map((page) => isHtml(page, "file"))).toEqual([true, true]);
  expect(await readWith((draft) => readHtml(saved["letter.rtf"], draft))).toMatchObject({
    text: `Fee: $250^(1), not ~~$300~~, at the café.\n\n${table}`,
    note: "",
  });
  expect(await readWith((draft) => readHtml(saved["sheet.csv"], draft))).toMatchObject({ text: table, note: "" });
});
