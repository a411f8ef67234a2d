"use client";

import type { ReactElement } from "react";
import type { Scope } from "@/lib/gateway/prompts/schema";
import { GoldenSetSection } from "./golden-set-section";
import { Playground } from "./playground";
import { PromptEditor } from "./prompt-editor";
import { type Saved, useRelease } from "./use-release";
import { VersionHistory } from "./version-history";

export function PromptScreen({ scope, initial }: { scope: Scope; initial: Saved }): ReactElement {
  const release = useRelease(scope, initial);
  return (
    <>
      <PromptEditor release={release} />
      <GoldenSetSection release={release} />
      <Playground scope={scope} prompt={release.draft.prompt} />
      <VersionHistory release={release} />
    </>
  );
}
