"use client";

import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import type { Delivery } from "@/lib/assistant/webhooks/schema";

type Sending = { pending: boolean; send(body?: object): void };

/** For a route that sends one delivery while the admin waits. A toast says how it went. */
export function useSending(path: string, onSent: () => void): Sending {
  const { pending, run } = useAction({ toastErrors: true });
  async function send(body?: object): Promise<void> {
    const { problem, responseStatus } = await callApi<Delivery>("POST", path, body);
    if (problem) toast.error(problem);
    else toast.success(`Delivered. The server answered with status ${responseStatus}.`);
    onSent();
  }
  return { pending, send: (body) => void run(() => send(body)) };
}
