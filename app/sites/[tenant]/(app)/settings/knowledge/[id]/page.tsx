import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache, type ReactElement } from "react";
import { BaseScreen } from "@/components/assistant/knowledge/base-screen";
import { getBase } from "@/lib/assistant/knowledge/manage-bases";
import type { Base } from "@/lib/assistant/knowledge/schema";
import { orNotFound, pageManager } from "@/lib/core/pages/load-page-context";
import { idSchema } from "@/lib/core/text/schema";

type Props = { params: Promise<{ id: string }> };

const loadBase = cache(
  async (id: string): Promise<Base> =>
    orNotFound(getBase(await pageManager(), idSchema.safeParse(id).data ?? notFound())),
);

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: (await loadBase((await params).id)).name };
}

export default async function KnowledgeBasePage({ params }: Props): Promise<ReactElement> {
  const base = await loadBase((await params).id);
  return <BaseScreen key={base.id} initial={base} />;
}
