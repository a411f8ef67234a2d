import Link from "next/link";
import type { ReactElement } from "react";
import { PromptScreen } from "@/components/assistant/prompts/prompt-screen";
import { loadRelease } from "@/lib/assistant/evals/load-release";
import { type ClientPageProps, loadClient } from "../load-client";

export default async function ClientPromptPage(props: ClientPageProps): Promise<ReactElement> {
  const { context, client } = await loadClient(props);
  const scope = { workspaceId: client.id };
  return (
    <>
      <p className="-my-3 text-sm text-ink-soft">
        This text is for {client.name} alone. It follows{" "}
        <Link href="/settings/prompt" className="link">
          the prompt for all clients
        </Link>
        .
      </p>
      <PromptScreen scope={scope} initial={await loadRelease(context, scope)} />
    </>
  );
}
