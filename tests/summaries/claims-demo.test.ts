import { expect, test } from "vitest";
import { extract } from "../support/claims";
import { Client } from "../support/client";
import { startLivery } from "../support/livery";

test("the demo answers an extraction with the summary's own sentences", async () => {
  const demo = await startLivery({ command: "demo" });
  try {
    const visitor = new Client(demo.port, "acme.localhost");
    const account = { email: "user@acme.test", password: "livery-demo-password" };
    const user = visitor.withToken((await visitor.must("POST", "/api/auth/sign-in", account)).accessToken);
    const { id } = await user.must("POST", "/api/summaries", { text: "It launched in 2021. It works." });
    await extract(user, id);
    expect(await user.must("GET", `/api/summaries/${id}/claims`)).toMatchObject([
      { text: "It launched in 2021.", textSpans: [{ charStart: 0, charEnd: 20 }] },
      { text: "It works.", textSpans: [{ sentenceIndex: 1, charStart: 21, charEnd: 30 }] },
    ]);
  } finally {
    await demo.close();
  }
});
