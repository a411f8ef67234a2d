import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache, type ReactElement } from "react";
import { WidgetEditor } from "@/components/assistant/widgets/editor/widget-editor";
import { getClient } from "@/lib/agency/workspaces/list-clients";
import { loadPublicWidget } from "@/lib/assistant/widgets/load-public-widget";
import { getWidget } from "@/lib/assistant/widgets/manage-widgets";
import type { WidgetTexts } from "@/lib/assistant/widgets/schema";
import { writeStandardTexts } from "@/lib/assistant/widgets/write-standard-texts";
import { type Language, languageSchema } from "@/lib/core/language/schema";
import { orNotFound, pageAdmin } from "@/lib/core/pages/load-page-context";
import { idSchema } from "@/lib/core/text/schema";

type Props = { params: Promise<{ id: string }> };

const loadWidget = cache(async (id: string) =>
  orNotFound(getWidget(await pageAdmin(), idSchema.safeParse(id).data ?? notFound())),
);

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: (await loadWidget((await params).id)).name };
}

export default async function WidgetPage({ params }: Props): Promise<ReactElement> {
  const widget = await loadWidget((await params).id);
  const context = await pageAdmin();
  const [shown, client] = await orNotFound(
    Promise.all([loadPublicWidget(context.tenant, widget.id), getClient(context, widget.workspaceId)]),
  );
  const standardTexts = Object.fromEntries(
    languageSchema.options.map((language) => [language, writeStandardTexts(shown, language)]),
  ) as Record<Language, WidgetTexts>;
  return <WidgetEditor key={widget.id} stored={widget} brand={shown.brand} {...{ client, standardTexts }} />;
}
