// The fake provider, in a process of its own so that the client's work never delays a token.
import { startFakeProvider } from "../../support/fake-provider";

const fake = await startFakeProvider();
process.on("disconnect", () => process.exit(0));
process.on("message", ({ id, method, args }: { id: number; method: keyof typeof fake; args: unknown[] }) => {
  process.send?.({ id, result: Reflect.apply(fake[method] as () => unknown, fake, args) });
});
process.send?.({ env: fake.env });
