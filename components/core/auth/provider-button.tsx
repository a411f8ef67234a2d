"use client";

import type { ComponentProps, ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";

/** For a route that answers with an identity provider's address. The page's policy lets no form be sent there. */
export async function goToProvider(route: string, body: object): Promise<void> {
  location.assign((await callApi<{ url: string }>("POST", route, body)).url);
}

type ProviderButtonProps = Omit<ComponentProps<typeof Button>, "onClick"> & { route: string; body: object };

export function ProviderButton({ route, body, ...button }: ProviderButtonProps): ReactElement {
  const action = useAction({ toastErrors: true });
  return <Button pending={action.pending} onClick={() => action.run(() => goToProvider(route, body))} {...button} />;
}
