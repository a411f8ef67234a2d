/**
 * A body that is made only as fast as it is read. The first chunk is awaited here, so that an early refusal is an
 * ordinary error; a later failure breaks the connection, so that half a file never passes for a whole one.
 */
export async function streamChunks(
  chunks: AsyncGenerator<Uint8Array>,
  clientLeft: AbortSignal,
): Promise<ReadableStream<Uint8Array>> {
  let first: IteratorResult<Uint8Array> | undefined = await chunks.next();
  const cancel = async (): Promise<void> => void (await chunks.return(undefined));
  // Next never reads or cancels the body of a client that has left by now.
  if (clientLeft.aborted) await cancel();
  return new ReadableStream({
    async pull(controller) {
      const next = first ?? (await chunks.next());
      first = undefined;
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    cancel,
  });
}
