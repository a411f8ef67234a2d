import { UserRoundIcon } from "lucide-react";
import type { ReactElement } from "react";
import { Avatar } from "@/components/agency/members/avatar";

export function VisitorAvatar({ name, email }: { name: string; email: string | null }): ReactElement {
  const label = name || email;
  if (label) return <Avatar name={label} />;
  return (
    <span aria-hidden className="grid size-9 shrink-0 place-items-center rounded-full border bg-muted text-ink-soft">
      <UserRoundIcon className="size-4" />
    </span>
  );
}
