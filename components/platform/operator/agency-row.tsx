"use client";

import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Badge, type Tone } from "@/components/ui/feedback";
import { Select } from "@/components/ui/field";
import { derivePalette, initialOf } from "@/lib/agency/brand/schema";
import type { Agency, Plan } from "@/lib/platform/operator/schema";
import { KeyHealthBadges } from "./key-health";
import { OwnerLinkButton } from "./owner-link-button";
import { SuspensionButton } from "./suspension-button";

export const STATUSES: Record<Agency["status"], { label: string; tone: Tone }> = {
  active: { label: "Active", tone: "success" },
  waiting: { label: "Waiting for its owner", tone: "warning" },
  suspended: { label: "Suspended", tone: "danger" },
  erasing: { label: "Being erased", tone: "neutral" },
};

export function AgencyRow({
  agency,
  plans,
  onOwnerLink,
}: {
  agency: Agency;
  plans: Plan[];
  onOwnerLink(url: string): void;
}): ReactElement {
  const { id, name, url, primaryColor, plan, memberCount, ownerEmail, status, suspensionReason, keys } = agency;
  const router = useRouter();
  const action = useAction({ toastErrors: true });
  const { accent, onAccent } = derivePalette(primaryColor, "light");

  async function changePlan(next: string): Promise<void> {
    await callApi("PATCH", `/api/operator/agencies/${id}`, { plan: next });
    toast.success(`${name} is on its new plan.`);
    router.refresh();
  }
  return (
    <li className="flex flex-wrap items-center gap-3 px-4 py-3">
      <span
        aria-hidden
        style={{ background: accent, color: onAccent }}
        className="grid size-9 shrink-0 place-items-center rounded-lg text-sm font-semibold"
      >
        {initialOf(name)}
      </span>
      <div className="min-w-0 flex-1 basis-52">
        <p className="flex flex-wrap items-center gap-x-2 text-sm font-medium wrap-anywhere">
          {name}
          <Badge tone={STATUSES[status].tone}>{STATUSES[status].label}</Badge>
        </p>
        <p className="text-[13px] wrap-anywhere text-ink-soft">
          <a href={url} className="link">
            {new URL(url).host}
          </a>{" "}
          ·&nbsp;{ownerEmail} ·&nbsp;{memberCount}&nbsp;{memberCount === 1 ? "member" : "members"}
        </p>
        {suspensionReason && <p className="text-[13px] wrap-anywhere text-danger">{suspensionReason}</p>}
        <KeyHealthBadges health={keys} />
      </div>
      {status === "waiting" && <OwnerLinkButton agency={agency} onLink={onOwnerLink} />}
      <Select
        aria-label={`Plan of ${name}`}
        className="h-8 w-32"
        value={plan}
        disabled={status === "erasing"}
        onChange={({ target }) => action.run(() => changePlan(target.value))}
      >
        {plans.map((option) => (
          <option key={option.id} value={option.id}>
            {option.name}
          </option>
        ))}
      </Select>
      {status !== "erasing" && <SuspensionButton agency={agency} />}
    </li>
  );
}
