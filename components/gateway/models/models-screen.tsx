"use client";

import Link from "next/link";
import type { ReactElement, ReactNode } from "react";
import { LoadError } from "@/components/core/api/load-error";
import { useResource } from "@/components/core/api/use-resource";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { useSite } from "@/components/core/site/site-context";
import { buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import type { ModelChoice, ModelSettings } from "@/lib/gateway/models/schema";
import { AllowList } from "./allow-list";
import { FallbackChain } from "./fallback-chain";
import { TaskModels } from "./task-models";

export function ModelsScreen({ settings, children }: { settings: ModelSettings; children: ReactNode }): ReactElement {
  const { tenant } = useSite();
  const { data, error, reload } = useResource<ModelChoice[]>("/api/admin/models/available");
  const shared = { settings, available: error ? [] : data };
  return (
    <SettingsPage
      title="Models"
      description={`Choose what members can pick, and what happens when a provider has a bad day.${tenant.isRoot ? " Your allow-list also bounds what agencies may run on your keys." : ""}`}
    >
      <LoadError onRetry={reload}>{error && `The providers' lists did not load. ${error.message}`}</LoadError>
      <Notice
        tone="accent"
        action={
          <Link href="/settings/providers" className={buttonClass({ size: "small" })}>
            Open Providers
          </Link>
        }
      >
        {data?.length === 0 && "There are no models to choose from until you add a provider key."}
      </Notice>
      <TaskModels {...shared} />
      <AllowList {...shared} />
      <FallbackChain {...shared} />
      {children}
    </SettingsPage>
  );
}
