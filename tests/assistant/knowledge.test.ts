import { expect, test } from "vitest";
import { createBase } from "../support/knowledge";
import { world } from "../support/shared-world";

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
