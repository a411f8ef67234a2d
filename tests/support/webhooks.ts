import { Webhook } from "standardwebhooks";
import type { Client, Json } from "./client";
import type { World } from "./world";

export const WEBHOOKS = "/api/admin/webhooks";

export type Received = { headers: Record<string, string>; body: string };

/** Gives the event, or throws if the secret did not sign it. */
export const verify = (secret: string, { body, headers }: Received): Json => new Webhook(secret).verify(body, headers);

/** An endpoint on loopback that keeps what it is sent. Set `answer` to make it fail or wait. */
export function startReceiver(world: World) {
  const receiver = {
    requests: [] as Received[],
    answer: (): Response | Promise<Response> => new Response("Thanks"),
    url: world.mcp.mount(async (request): Promise<Response> => {
      receiver.requests.push({ headers: Object.fromEntries(request.headers), body: await request.text() });
      return receiver.answer();
    }),
  };
  return receiver;
}

/** A webhook with a receiver of its own. */
export async function addWebhook(world: World, admin: Client, fields: object = {}) {
  const receiver = startReceiver(world);
  const { id, secret } = await admin.must("POST", WEBHOOKS, { url: receiver.url, ...fields });
  const path = `${WEBHOOKS}/${id}`;
  return Object.assign(receiver, {
    id: id as string,
    secret: secret as string,
    path,
    /** What has arrived, each checked against its signature. */
    events: (): Json[] => receiver.requests.map((request) => verify(secret, request)),
    deliveries: async (query = ""): Promise<Json[]> => (await admin.must("GET", `${path}/deliveries${query}`)).items,
  });
}
