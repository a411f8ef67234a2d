import { degrees, type PDFPage, PDFString } from "pdf-lib";
import { describe, expect, test } from "vitest";
import { annotate, HELVETICA, readPages } from "./build-pdf";

/** "thirty" is from x = 110 to 133. */
const drawTerms = (page: PDFPage): void => page.drawText("Please pay in thirty days", { x: 50, y: 700 });
const ON_WORD = { Rect: [110, 697, 135, 710], QuadPoints: [110, 710, 135, 710, 110, 697, 135, 697] };
const BESIDE = { Rect: [300, 695, 400, 712] };

describe("annotations", () => {
  test.each([
    [
      { Subtype: "Highlight", ...ON_WORD },
      { Contents: "Too long", T: "Legal" },
      "thirty [Comment by Legal: Too long] days",
    ],
    [{ Subtype: "Highlight", ...ON_WORD }, {}, "thirty days"],
    [{ Subtype: "StrikeOut", ...ON_WORD }, {}, "~~thirty~~ days"],
    [{ Subtype: "Text", ...BESIDE }, { Contents: "Agreed" }, "thirty days [Comment: Agreed]"],
    [{ Subtype: "Text", F: 2, ...BESIDE }, { Contents: "Hidden" }, "thirty days"],
    [{ Subtype: "FreeText", ...BESIDE }, { Contents: "by transfer" }, "thirty days [Added text: by transfer]"],
    [{ Subtype: "Stamp", Name: "NotApproved", ...BESIDE }, {}, "thirty days [Stamp: Not Approved]"],
    [
      { Subtype: "Link", ...ON_WORD, A: { S: "URI", URI: PDFString.of("https://a.test/") } },
      {},
      "[thirty](https://a.test/) days",
    ],
  ])("%# is written where it belongs", async (entries, texts, expected) => {
    const { text } = await readPages((page) => {
      drawTerms(page);
      annotate(page, entries, texts);
      page.setRotation(degrees(90));
    });
    expect(text).toBe(`Please pay in ${expected}`);
  });

  test("a stamp gives the words that it is drawn with", async () => {
    const { text } = await readPages((page, { context }) => {
      const form = { Subtype: "Form", BBox: [0, 0, 100, 17], Resources: { Font: { F: HELVETICA } } };
      const N = context.register(context.stream("BT /F 10 Tf 2 4 Td (PAID 4 May) Tj ET", form));
      annotate(page, { Subtype: "Stamp", Name: "x7Qp", AP: { N }, ...BESIDE });
    });
    expect(text).toBe("[Stamp: PAID 4 May]");
  });

  test("handwriting is named as left out", async () => {
    const { note } = await readPages((page) => {
      drawTerms(page);
      annotate(page, { Subtype: "Ink", InkList: [[300, 700, 320, 705]], ...BESIDE });
    });
    expect(note).toBe("Left out: handwriting.");
  });
});

describe("forms", () => {
  function addAnswer(page: PDFPage, answer: string, x: number, y: number, height = 16): void {
    const field = page.doc.getForm().createTextField(`f${x}_${y}`);
    field.setText(answer);
    field.addToPage(page, { x, y, width: 140, height });
  }

  test("an answer follows the question that is beside, above, inside or below its field", async () => {
    const { text } = await readPages((page) => {
      page.drawText("Client:", { x: 50, y: 700 });
      addAnswer(page, "Blue Harbour", 200, 695);
      page.drawText("Town", { x: 50, y: 620 });
      addAnswer(page, "Leeds", 50, 598);
      page.drawText("Postcode", { x: 52, y: 520, size: 6 });
      addAnswer(page, "LS1 4AP", 50, 498, 30);
      addAnswer(page, "4 May", 50, 400);
      page.drawText("Date signed", { x: 50, y: 390 });
    });
    expect(text.split(/\n+/)).toEqual(["Client: Blue Harbour", "Town Leeds", "Postcode LS1 4AP", "Date signed 4 May"]);
  });

  test("fields in a row under their own questions keep them", async () => {
    const { text } = await readPages((page) => {
      page.drawText("Adults", { x: 50, y: 620 });
      page.drawText("Children", { x: 250, y: 620 });
      addAnswer(page, "", 50, 598);
      addAnswer(page, "3", 250, 598);
    });
    expect(text).toBe("Adults [blank] Children 3");
  });

  test("a field with nothing printed near it gives its name", async () => {
    expect((await readPages((page) => addAnswer(page, "750", 50, 400))).text).toBe("f50_400: 750");
  });

  test("boxes and radio buttons show which are ticked", async () => {
    const { text } = await readPages((page, pdf) => {
      const [radio, box] = [pdf.getForm().createRadioGroup("r1"), pdf.getForm().createCheckBox("c1")];
      page.drawText("Insured?", { x: 50, y: 700 });
      for (const [label, x] of [
        ["Yes", 120],
        ["No", 180],
      ] as const) {
        radio.addOptionToPage(`option${x}`, page, { x, y: 698, width: 10, height: 10 });
        page.drawText(label, { x: x + 15, y: 700 });
      }
      radio.select("option180");
      box.addToPage(page, { x: 50, y: 598, width: 10, height: 10 });
      box.check();
      page.drawText("Send a copy", { x: 65, y: 600 });
    });
    expect(text).toBe("Insured? ☐ Yes ☒ No\n\n☒ Send a copy");
  });

  test("a choice is given by its label, not its code", async () => {
    const { text } = await readPages((page, pdf) => {
      page.drawText("Country", { x: 50, y: 700 });
      const choice = pdf.getForm().createDropdown("d1");
      choice.addToPage(page, { x: 120, y: 695, width: 100, height: 16 });
      choice.acroField.setOptions([{ value: PDFString.of("372"), display: PDFString.of("Ireland") }]);
      choice.acroField.dict.set(pdf.context.obj("V"), PDFString.of("372"));
    });
    expect(text).toBe("Country Ireland");
  });
});
