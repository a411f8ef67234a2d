import { readUIMessageStream, type UIMessageChunk } from "ai";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { readReplyStream } from "@/components/assistant/chat/read-reply-stream";
import { LiveReply } from "@/lib/assistant/chat/live-reply";
import { readPart } from "@/lib/assistant/chat/part-kinds";
import { type Position, ReplyParts, toPieces } from "@/lib/assistant/chat/reply-parts";
import type { ReplyPart } from "@/lib/assistant/chat/responses";
import { Blocks } from "@/lib/gateway/providers/blocks";

const anyPart: fc.Arbitrary<ReplyPart> = fc.oneof(
  fc.record({ type: fc.constantFrom("text", "reasoning"), text: fc.string({ unit: "binary", maxLength: 6 }) }),
  fc.constant({ type: "step-start" }),
);
/** What a model writes, in the bursts between two sends. */
const bursts = fc.array(fc.array(anyPart, { maxLength: 3 }), { maxLength: 12 });
const plain = (parts: { type: string; text?: string }[]) => parts.map(({ type, text }) => ({ type, text }));

async function readWithSdk(chunks: UIMessageChunk[]) {
  const stream = ReadableStream.from([{ type: "start", messageId: "reply" }, ...chunks, { type: "finish" }]);
  const versions = await Array.fromAsync(readUIMessageStream({ stream, terminateOnError: true }));
  // The SDK tells of a step only along with what follows it.
  return versions.at(-1)?.parts ?? [];
}
const withoutLastSteps = (parts: ReplyPart[]) =>
  parts.slice(0, parts.findLastIndex(({ type }) => type !== "step-start") + 1);

test("the chat page reads the same parts whenever it joins a reply, and however the bytes are cut", async () => {
  await fc.assert(
    fc.asyncProperty(bursts, fc.nat(12), fc.integer({ min: 1, max: 40 }), async (written, joinAt, size) => {
      const reply = new LiveReply("reply");
      let stream: ReadableStream<Uint8Array> | undefined;
      for (const [index, burst] of written.entries()) {
        if (index === joinAt) stream = reply.listen();
        for (const part of burst) reply.add(part);
        reply.flush();
      }
      reply.finish({ status: "complete" });
      const bytes = await new Response(stream ?? reply.listen()).bytes();
      const cut = Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
        bytes.slice(n * size, (n + 1) * size),
      );
      const seen = await Array.fromAsync(
        readReplyStream(new Response(ReadableStream.from(cut)), new AbortController().signal),
      );
      expect(seen.at(-1)).toEqual({
        id: "reply",
        role: "assistant",
        parts: reply.parts,
        metadata: { status: "complete" },
      });
    }),
  );
});

test("a copy on another instance comes out whole, and the AI SDK reads it, whatever is lost or late on the way", async () => {
  const fates = fc.array(fc.constantFrom("sent", "lost", "late", "stored"), { minLength: 12, maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(bursts, fates, async (written, fate) => {
      const [original, copy] = [new ReplyParts(), new ReplyParts()];
      const chunks: UIMessageChunk[] = [];
      let [relayed, streamed]: Position[] = [[], []];
      const late: ReturnType<typeof toPieces>[] = [];
      function receive(pieces: ReturnType<typeof toPieces>) {
        pieces.every((piece) => copy.place(piece));
        chunks.push(...copy.chunksSince(streamed));
        streamed = copy.position;
      }

      for (const [index, burst] of written.entries()) {
        for (const part of burst) original.add(part);
        const batch = structuredClone(original.piecesSince(relayed));
        relayed = original.position;
        const what = fate[index];
        if (what === "late") late.push(batch, toPieces(structuredClone(original.list)));
        if (what === "stored") receive(toPieces(structuredClone(original.list)));
        if (what === "sent") for (const pieces of [batch, ...late.splice(0)]) receive(pieces);
      }
      receive(toPieces(original.list));

      expect(copy.list).toEqual(original.list);
      const read = await readWithSdk([...chunks, ...copy.closingChunks()]);
      expect(plain(withoutLastSteps(read as ReplyPart[]))).toEqual(plain(withoutLastSteps(original.list)));
      expect(read.filter((part) => "state" in part && part.state !== "done")).toEqual([]);
    }),
    { numRuns: 300 },
  );
});

test("batches that all arrive are enough for a copy, and an unchanged reply sends none", () => {
  const [original, copy] = [new ReplyParts(), new ReplyParts()];
  let relayed: Position | undefined;
  const written: ReplyPart[] = [
    { type: "reasoning", text: "Hm" },
    { type: "text", text: "One" },
    { type: "text", text: " two" },
    { type: "step-start" },
    { type: "text", text: "Three" },
  ];
  for (const part of written) {
    original.add(part);
    expect(original.piecesSince(relayed).every((piece) => copy.place(piece))).toBe(true);
    relayed = original.position;
  }
  expect(copy.list).toEqual([written[0], { type: "text", text: "One two" }, written[3], written[4]]);
  expect(original.piecesSince(relayed)).toEqual([]);
});

test("each block keeps its own metadata for the model, while the member's parts have none and are never empty", () => {
  const [shown, kept] = [new ReplyParts(), new Blocks()];
  const signed = (signature: string) => ({ anthropic: { signature } });
  const hidden = { anthropic: { redactedData: "secret" } };
  for (const event of [
    { type: "reasoning-start", id: "0", providerMetadata: hidden },
    { type: "reasoning-end", id: "0" },
    { type: "reasoning-start", id: "1" },
    { type: "reasoning-delta", id: "1", delta: "First." },
    { type: "reasoning-delta", id: "1", delta: "", providerMetadata: signed("one") },
    { type: "reasoning-end", id: "1" },
    { type: "reasoning-start", id: "1" },
    { type: "reasoning-delta", id: "1", delta: "Second." },
    { type: "reasoning-end", id: "1", providerMetadata: signed("two") },
    { type: "text-start", id: "2" },
    { type: "text-delta", id: "2", delta: "Yes" },
  ] as const) {
    const part = readPart(event);
    if (part) shown.add(part);
    kept.add(event);
  }
  expect(shown.list).toEqual([
    { type: "reasoning", text: "First.Second." },
    { type: "text", text: "Yes" },
  ]);
  expect(kept.list).toEqual([
    { type: "reasoning", text: "", providerOptions: hidden },
    { type: "reasoning", text: "First.", providerOptions: signed("one") },
    { type: "reasoning", text: "Second.", providerOptions: signed("two") },
    { type: "text", text: "Yes" },
  ]);
});
