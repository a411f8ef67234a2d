import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Badge } from "@/components/ui/feedback";
import type { Person } from "@/lib/agency/members/schema";
import { Avatar } from "./avatar";

export function PersonLabel({
  person,
  detail,
  isSelf,
}: {
  person: Person;
  detail?: string;
  isSelf?: boolean;
}): ReactElement {
  const t = useTranslations("people.member");
  return (
    <div className="flex min-w-0 flex-1 basis-48 items-center gap-3">
      <Avatar name={person.name} />
      <div className="min-w-0 wrap-anywhere">
        <p className="text-sm font-medium">
          <bdi>{person.name}</bdi> {isSelf && <Badge>{t("you")}</Badge>}
        </p>
        <p className="text-[13px] text-ink-soft">
          <bdi dir="ltr">{person.email}</bdi>
          {detail && " · "}
          <bdi>{detail}</bdi>
        </p>
      </div>
    </div>
  );
}
