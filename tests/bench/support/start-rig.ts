import { fork } from "node:child_process";
import { once } from "node:events";
import type { Client } from "../../support/client";
import type { Behaviour, FakeProvider, Vendor } from "../../support/fake-provider";
import { startWorld } from "../../support/world";

export type Rig = Awaited<ReturnType<typeof startRig>>;

/** What a file in sections/ exports. */
export type Section = {
  title: string;
  /** Leaves a slow section out of the default run. */
  onRequest?: boolean;
  /** Gives Markdown. Whatever it starts goes on `cleanup`, which also runs after a failure or Ctrl-C. */
  measure(rig: Rig, cleanup: AsyncDisposableStack): Promise<string>;
};

type Method = "issueKey" | "script" | "always" | "requests";

async function forkFakeProvider(cleanup: AsyncDisposableStack) {
  const child = fork(new URL("fake-process.ts", import.meta.url), { serialization: "advanced" });
  cleanup.defer(() => void child.kill());
  const [{ env }] = (await once(child, "message")) as [Pick<FakeProvider, "env">];
  const waiting = new Map<number, (result: never) => void>();
  child.on("message", ({ id, result }: { id: number; result: never }) => {
    waiting.get(id)?.(result);
    waiting.delete(id);
  });
  let lastId = 0;
  const call = <Name extends Method>(method: Name, ...args: Parameters<FakeProvider[Name]>) =>
    new Promise<ReturnType<FakeProvider[Name]>>((resolve, reject) => {
      waiting.set(++lastId, resolve);
      child.send({ id: lastId, method, args }, (error) => error && reject(error));
    });
  return { env, call };
}

/** Livery's production build on the embedded stack, with every hosted provider pointed at the fake's process. */
export async function startRig() {
  await using undo = new AsyncDisposableStack();
  const provider = await forkFakeProvider(undo);
  const world = undo.adopt(await startWorld(provider.env), (started) => started.close());
  const running = undo.move();
  return {
    provider,
    world,
    /** Issues a key at the fake's process and saves it to the admin's tenant. */
    async addKey(admin: Client, vendor: Vendor, behaviour?: Behaviour) {
      const key = await provider.call("issueKey", vendor, { behaviour });
      await admin.must("POST", "/api/admin/api-keys", { provider: vendor, key, validate: false });
      return key;
    },
    [Symbol.asyncDispose]: () => running.disposeAsync(),
  };
}
