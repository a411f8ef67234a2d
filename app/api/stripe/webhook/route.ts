import { headers } from "next/headers";
import { receiveWebhook } from "@/lib/billing/receive-webhook";
import { defineRoute } from "@/lib/http/define-route";

export const POST = defineRoute(
  { access: "visitor", body: "bytes", maxBodyBytes: 1024 * 1024 },
  async (context, { body }) => receiveWebhook(context, body, (await headers()).get("stripe-signature")),
);
