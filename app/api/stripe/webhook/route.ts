import { headers } from "next/headers";
import { defineRoute } from "@/lib/core/http/define-route";
import { receiveWebhook } from "@/lib/platform/billing/receive-webhook";

export const POST = defineRoute(
  { access: "anyone", body: "bytes", maxBodyBytes: 1024 * 1024, returns: "nothing" },
  async (context, { body }) => receiveWebhook(context, body, (await headers()).get("stripe-signature")),
);
