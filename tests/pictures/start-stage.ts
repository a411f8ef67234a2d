import { DEMO_PASSWORD, OPERATOR_EMAIL } from "@/cli/demo/demo-agencies";
import { Client, cookiesOf } from "../support/client";
import { type FakeProvider, startFakeProvider } from "../support/fake-provider";
import { type Livery, startLivery } from "../support/livery";
import type { Person } from "../support/world";

/** The pictures show addresses, so the port is always the same. The example website takes the next one. */
const PORT = 4000;

export type Stage = {
  demo: Livery;
  fake: FakeProvider;
  website: string;
  operator: Person;
  /** Of the agency Northwind. The manager and the member belong to its client, Harbour Dental. */
  owner: Person;
  manager: Person;
  member: Person;
  close(): Promise<void>;
};

async function signIn(hostname: string, email: string): Promise<Person> {
  const stranger = new Client(PORT, hostname);
  const reply = await stranger.post("/api/auth/sign-in", { email, password: DEMO_PASSWORD });
  const token: string = reply.body.accessToken;
  const client = stranger.withToken(token);
  const { id, workspaceId } = await client.must("GET", "/api/me");
  return Object.assign(client, { id, workspaceId, email, token, cookie: cookiesOf(reply) });
}

/** A fresh demo, in which every vendor is the fake one on loopback. */
export async function startStage(): Promise<Stage> {
  const fake = await startFakeProvider();
  const env = { ...fake.env, LIVERY_PRIVATE_ENDPOINTS: `127.0.0.1:${fake.port}` };
  const demo = await startLivery({ command: "demo", port: PORT, env });
  async function close(): Promise<void> {
    await demo.close();
    await fake.close();
  }
  try {
    return {
      demo,
      fake,
      close,
      website: /http:\/\/harbour-dental\S+/.exec(demo.output())?.[0] ?? "",
      operator: await signIn("localhost", OPERATOR_EMAIL),
      owner: await signIn("northwind.localhost", "admin@northwind.test"),
      manager: await signIn("harbour.localhost", "manager@harbour.test"),
      member: await signIn("harbour.localhost", "user@harbour.test"),
    };
  } catch (error) {
    await close();
    throw error;
  }
}
