import { createServer } from "node:http";
import { expect, onTestFinished, test, vi } from "vitest";
import { fetchOrThrow, limitBodies } from "@/components/core/api/call-api";
import { keepRequestWords } from "@/components/core/api/request-words";
import { english } from "@/messages/en";
import { listenOnLoopback } from "@/supabase/embedded/listen-on-loopback";

test("a body over the host's limit is not sent, and a 413 is named whoever answers it", async () => {
  const answers = [
    "<h1>413 Request Entity Too Large</h1>",
    '{"error":{"code":"413","message":"Request Entity Too Large"}}',
    '{"error":"Our own words.","code":"body_too_large"}',
  ];
  const server = createServer((_request, response) => response.writeHead(413).end(answers.shift()));
  const url = `http://127.0.0.1:${await listenOnLoopback(server)}`;
  onTestFinished(() => void server.close());
  const send = (body: string) => fetchOrThrow(url, { method: "POST", body });

  vi.stubGlobal("document", { querySelector: () => null, documentElement: { lang: "en" } });
  keepRequestWords("en", english);

  limitBodies(3000);
  // Each of these takes three bytes.
  await expect(send("請".repeat(1001))).rejects.toThrow("larger than the limit of 3 kB.");
  expect(answers).toHaveLength(3);
  for (const message of ["larger than the server accepts.", "larger than the server accepts.", "Our own words."])
    await expect(send("請".repeat(1000))).rejects.toThrow(message);
});
