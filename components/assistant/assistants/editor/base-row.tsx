"use client";

import { BookOpenIcon, XIcon } from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";
import { BaseFacts } from "@/components/assistant/knowledge/base-facts";
import { basePath } from "@/components/assistant/knowledge/describe";
import { CountBadges } from "@/components/assistant/knowledge/status-badges";
import { usePolling } from "@/components/core/api/use-polling";
import { useResource } from "@/components/core/api/use-resource";
import { IconButton } from "@/components/ui/button";
import { Skeleton } from "@/components/ui/feedback";
import { IconTile } from "@/components/ui/icon-tile";
import type { Base } from "@/lib/assistant/knowledge/schema";

const POLL_MS = 3000;

type RowProps = { id: string; assistantId: string; onRemove(): void };

/** A draft may name a base that has been deleted since, so one that does not load can still be taken off. */
export function BaseRow({ id, assistantId, onRemove }: RowProps): ReactElement {
  const { data: base, error, reload } = useResource<Base>(basePath(id));
  usePolling(base?.pending ? basePath(id) : undefined, POLL_MS, async () => reload());
  return (
    <li className="flex items-center gap-3 py-2.5 pr-2 pl-3">
      <IconTile icon={BookOpenIcon} />
      <div className="min-w-0 flex-1 text-[13px] wrap-anywhere">
        {base && (
          <>
            <Link
              href={`/settings/knowledge/${id}?assistant=${assistantId}`}
              prefetch={false}
              className="text-sm font-medium hover:text-accent-text hover:underline"
            >
              {base.name}
            </Link>
            <p className="text-ink-soft">
              <BaseFacts base={base} /> <CountBadges {...base} />
            </p>
          </>
        )}
        {error && <p className="text-danger">{error.status === 404 ? "This base has been deleted." : error.message}</p>}
        {!base && !error && <Skeleton className="h-10 w-40" />}
      </div>
      <IconButton label={`Stop using ${base?.name ?? "this base"}`} onClick={onRemove}>
        <XIcon />
      </IconButton>
    </li>
  );
}
