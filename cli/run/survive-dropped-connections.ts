/**
 * When PostgreSQL dies under a transaction, the `postgres` driver writes the rollback to a socket that it has let go of,
 * from a timer, where nothing can catch it. The gateway discards that pool, so only this one error is passed over.
 */
export function surviveDroppedConnections(): void {
  process.on("uncaughtException", (error) => {
    if (error instanceof TypeError && /nextWrite .*postgres.src.connection\.js/.test(error.stack ?? "")) return;
    console.error(error);
    process.exit(1);
  });
}
