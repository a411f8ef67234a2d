import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache, type ReactElement } from "react";
import { AssistantEditor } from "@/components/assistant/assistants/editor/assistant-editor";
import { getAssistant } from "@/lib/assistant/assistants/manage-assistants";
import { loadRelease } from "@/lib/assistant/evals/load-release";
import { orNotFound, pageAdmin } from "@/lib/core/pages/load-page-context";
import { idSchema } from "@/lib/core/text/schema";

type Props = { params: Promise<{ id: string }> };

const loadAssistant = cache(async (id: string) =>
  orNotFound(getAssistant(await pageAdmin(), idSchema.safeParse(id).data ?? notFound())),
);

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: (await loadAssistant((await params).id)).name };
}

export default async function AssistantPage({ params }: Props): Promise<ReactElement> {
  const assistant = await loadAssistant((await params).id);
  const release = await loadRelease(await pageAdmin(), { assistantId: assistant.id });
  return <AssistantEditor key={assistant.id} stored={assistant} initial={release} />;
}
