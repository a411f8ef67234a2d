"use client";

import { type ReactElement, useId, useState } from "react";
import { useAction } from "@/components/core/api/use-action";
import { cn } from "@/components/ui/cn";
import { Form } from "@/components/ui/form";
import type { Client } from "@/lib/agency/workspaces/schema";
import type { Widget, WidgetTexts } from "@/lib/assistant/widgets/schema";
import type { Language } from "@/lib/core/language/schema";
import type { Brand } from "@/lib/core/tenants/schema";
import { AssistantRow } from "./assistant-row";
import { BudgetSection } from "./budget-section";
import { EditorHeader } from "./editor-header";
import { IdentitySection } from "./identity-section";
import { InstallSection } from "./install-section";
import { LeadsSection } from "./leads-section";
import { LookSection } from "./look-section";
import { Preview } from "./preview";
import { SaveBar } from "./save-bar";
import { ToolsSection } from "./tools-section";
import { useWidgetDraft } from "./use-widget-draft";

/** `brand` is the one that visitors see, and `standardTexts` stand in for texts that are left empty. */
type EditorProps = { stored: Widget; client: Client; brand: Brand; standardTexts: Record<Language, WidgetTexts> };

/** A widget beside its preview. A narrow screen shows one of the two at a time, and keeps the other as it is. */
export function WidgetEditor({ stored, client, brand, standardTexts }: EditorProps): ReactElement {
  const widget = useWidgetDraft(stored);
  const action = useAction();
  const formId = useId();
  const [showsPreview, setShowsPreview] = useState(false);
  const [language, setLanguage] = useState<Language>(brand.language || "en");
  const defaults = standardTexts[language];
  return (
    <div className="absolute inset-0 flex flex-col bg-canvas">
      <EditorHeader widget={widget} showsPreview={showsPreview} onShowPreview={setShowsPreview} />
      <div className="grid min-h-0 flex-1 grid-cols-1 grid-rows-1 lg:grid-cols-[minmax(0,min(54%,44rem))_minmax(0,1fr)]">
        <div className={cn("flex flex-col", showsPreview && "max-lg:hidden")}>
          <div className="relative min-h-0 flex-1 scroll-pt-12 overflow-y-auto px-4 pt-6 pb-10 sm:px-6">
            <Form id={formId} pending={action.pending} onSubmit={() => action.run(widget.save)} className="gap-9">
              <AssistantRow widget={widget} />
              <InstallSection {...{ widget, action, client }} />
              <BudgetSection widget={widget} />
              <LookSection {...{ widget, action, client }} defaultGreeting={defaults.greeting} />
              <LeadsSection widget={widget} action={action} defaultConsentText={defaults.consentText} />
              <ToolsSection key={widget.saved.assistantId} widget={widget} />
              <IdentitySection widget={widget} />
            </Form>
          </div>
          <SaveBar {...{ widget, action, formId }} />
        </div>
        <Preview
          {...{ widget, defaults, language }}
          onLanguage={setLanguage}
          color={brand.primaryColor}
          className={cn(!showsPreview && "max-lg:hidden")}
        />
      </div>
    </div>
  );
}
