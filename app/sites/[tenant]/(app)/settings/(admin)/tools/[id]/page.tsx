import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache, type ReactElement } from "react";
import { ServerScreen } from "@/components/assistant/tool-servers/server-screen";
import { getServer } from "@/lib/assistant/tool-servers/manage-servers";
import type { ToolServer } from "@/lib/assistant/tool-servers/schema";
import { orNotFound, pageAdmin } from "@/lib/core/pages/load-page-context";
import { idSchema } from "@/lib/core/text/schema";

type Props = { params: Promise<{ id: string }> };

const loadServer = cache(
  async (id: string): Promise<ToolServer> =>
    orNotFound(getServer(await pageAdmin(), idSchema.safeParse(id).data ?? notFound())),
);

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: (await loadServer((await params).id)).name };
}

export default async function ToolServerPage({ params }: Props): Promise<ReactElement> {
  const server = await loadServer((await params).id);
  return <ServerScreen key={server.id} initial={server} />;
}
