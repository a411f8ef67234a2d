"use client";

import { LinkIcon } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { PagedList } from "@/components/core/paging/paged-list";
import { usePages } from "@/components/core/paging/use-pages";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/feedback";
import { Card } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import type { ListedShare } from "@/lib/assistant/sharing/schema";
import type { Page } from "@/lib/core/paging/schema";
import { ShareDialog } from "./share-dialog";

export function ShareList({ first }: { first: Page<ListedShare> }): ReactElement {
  const t = useTranslations("sharing.list");
  const router = useRouter();
  const pages = usePages<ListedShare>({ path: "/api/shared-chats", first });
  const [openId, setOpenId] = useState<string>();
  if (pages.isEmpty)
    return (
      <Card>
        <EmptyState icon={LinkIcon} title={t("emptyTitle")}>
          {t("empty")}
        </EmptyState>
      </Card>
    );
  return (
    <>
      <PagedList pages={pages} noun={t("noun")}>
        {({ id, conversationId, title, sharedAt }) => (
          <li key={id} className="flex items-center gap-3 px-4 py-3">
            <div className="min-w-0 flex-1">
              <Link
                href={`/c/${conversationId}`}
                prefetch={false}
                dir="auto"
                className="block w-fit max-w-full truncate text-sm font-medium hover:underline"
              >
                {title}
              </Link>
              <p className="text-[13px] text-ink-soft">
                <Time value={sharedAt} withTime />
              </p>
            </div>
            <Button size="small" aria-label={t("manageLabel", { title })} onClick={() => setOpenId(conversationId)}>
              {t("manage")}
            </Button>
          </li>
        )}
      </PagedList>
      {openId && <ShareDialog conversationId={openId} onChange={router.refresh} onClose={() => setOpenId(undefined)} />}
    </>
  );
}
