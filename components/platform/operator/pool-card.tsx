import { KeyRoundIcon } from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";
import { buttonClass } from "@/components/ui/button";
import { IconTile } from "@/components/ui/icon-tile";
import { Card } from "@/components/ui/section";
import type { KeyHealth } from "@/lib/platform/operator/schema";
import { KeyHealthBadges } from "./key-health";

export function PoolCard({ health }: { health: KeyHealth }): ReactElement {
  return (
    <Card className="flex flex-wrap items-center gap-3 px-4 py-3">
      <IconTile icon={KeyRoundIcon} />
      <div className="min-w-0 flex-1 basis-52">
        <h2 className="text-sm font-medium">Platform key pool</h2>
        <p className="text-[13px] text-ink-soft">Pays for agencies that have no key, within their plan.</p>
        <KeyHealthBadges health={health} />
      </div>
      <Link href="/settings/providers" className={buttonClass({ size: "small" })}>
        Manage keys
      </Link>
    </Card>
  );
}
