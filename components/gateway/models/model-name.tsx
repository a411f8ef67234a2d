import type { ReactElement } from "react";
import { labelOf, splitModel } from "@/lib/gateway/providers/schema";

export function ModelName({ model }: { model: string }): ReactElement {
  const { provider, name } = splitModel(model);
  return (
    <span className="min-w-0 truncate text-sm" title={model}>
      <span className="font-medium">{name}</span> <span className="font-normal text-ink-soft">{labelOf(provider)}</span>
    </span>
  );
}
