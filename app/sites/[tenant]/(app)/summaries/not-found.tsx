import { FileXIcon } from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";
import { buttonClass } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/feedback";

export default function SummaryNotFound(): ReactElement {
  const action = (
    <Link href="/summaries" prefetch={false} className={buttonClass()}>
      All summaries
    </Link>
  );
  return (
    <EmptyState icon={FileXIcon} title="This summary is not here" action={action} fills>
      It was deleted, or it belongs to a workspace that you are not in.
    </EmptyState>
  );
}
