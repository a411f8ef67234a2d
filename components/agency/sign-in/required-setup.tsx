"use client";

import type { ReactElement } from "react";
import { SetupSteps } from "@/components/agency/second-factor/setup-steps";

export function RequiredSetup({ next }: { next: string }): ReactElement {
  return <SetupSteps onDone={() => location.assign(next)} />;
}
