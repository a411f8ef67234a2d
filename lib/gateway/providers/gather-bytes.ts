import { finished, type Readable } from "node:stream";

/** Text still flows at this pace, and a pass through the SDK and out to the caller costs far more than a token. */
const GATHER_MS = 60;

type Pace = {
  /** Told each time that some of the body arrives. */
  onBytes(): void;
  /** False until the first token has passed, which nothing may delay. */
  mayWait(): boolean;
};

/** A provider's answer as a web stream, which passes on what comes in quick succession as one chunk. */
export function gatherBytes(body: Readable, { onBytes, mayWait }: Pace): ReadableStream<Uint8Array> {
  const held: Buffer[] = [];
  let passedAt = 0;
  let timer: NodeJS.Timeout | undefined;
  let isCancelled = false;

  return new ReadableStream({
    start(output) {
      function passOn(): void {
        clearTimeout(timer);
        timer = undefined;
        passedAt = performance.now();
        if (held.length > 0 && !isCancelled) output.enqueue(Buffer.concat(held.splice(0)));
      }
      body.on("data", (bytes: Buffer) => {
        onBytes();
        held.push(bytes);
        if (mayWait() && performance.now() - passedAt < GATHER_MS) timer ??= setTimeout(passOn, GATHER_MS);
        else passOn();
      });
      finished(body, (error) => {
        passOn();
        // A stream that fails drops what is unread, so its reader is first given time to take the last words.
        if (error) setImmediate(() => output.error(error));
        else if (!isCancelled) output.close();
      });
    },
    cancel() {
      isCancelled = true;
      body.destroy();
    },
  });
}
