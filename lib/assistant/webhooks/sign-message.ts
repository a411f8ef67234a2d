import { Webhook } from "standardwebhooks";

/** The headers of Standard Webhooks, with one signature for each secret. */
export function signMessage(id: string, body: string, secrets: string[], now: Date): Record<string, string> {
  return {
    "webhook-id": id,
    "webhook-timestamp": String(Math.floor(now.getTime() / 1000)),
    "webhook-signature": secrets.map((secret) => new Webhook(secret).sign(id, now, body)).join(" "),
  };
}
