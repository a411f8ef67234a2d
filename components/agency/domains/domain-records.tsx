import { CircleAlertIcon, CircleCheckIcon, CircleDashedIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { CopyButton } from "@/components/ui/copy";
import type { DomainView, Finding } from "@/lib/agency/domains/schema";

const STEPS = [
  {
    purpose: "ownership",
    title: "Prove that it is yours",
    note: "Add this where you manage the domain's DNS, and leave it there.",
  },
  { purpose: "routing", title: "Point it here", note: "Replace any A, AAAA or CNAME record that has this name." },
  { purpose: "hosting", title: "Get its certificate", note: "" },
] as const;

const LOOKS = {
  ok: { Picture: CircleCheckIcon, color: "text-success" },
  wrong: { Picture: CircleAlertIcon, color: "text-danger" },
  missing: { Picture: CircleDashedIcon, color: "text-ink-soft" },
  unknown: { Picture: CircleAlertIcon, color: "text-warning" },
};

function Cell({ label, text, copyLabel }: { label: string; text: string; copyLabel?: string }): ReactElement {
  return (
    <div className="grid min-w-0 grid-cols-[3rem_minmax(0,1fr)] content-start items-center @lg:grid-cols-1">
      <dt className="text-xs text-ink-soft">{label}</dt>
      <dd className="flex min-h-8 items-center justify-between gap-1 @lg:justify-start">
        <code className="min-w-0 font-mono text-[13px] break-all">{text}</code>
        {copyLabel && <CopyButton text={text} label={copyLabel} />}
      </dd>
    </div>
  );
}

function FindingLine({ finding: { state, message, found = [] } }: { finding: Finding }): ReactElement {
  const { Picture, color } = LOOKS[state];
  return (
    <div className="flex gap-2 text-[13px]">
      <Picture className={cn("mt-0.5 size-4 shrink-0", color)} />
      <div className="min-w-0 wrap-anywhere">
        <p className={color}>{message}</p>
        {found.length > 0 && (
          <p className="text-ink-soft">
            DNS says now: <code className="font-mono text-ink">{found.join(", ")}</code>
          </p>
        )}
      </div>
    </div>
  );
}

export function DomainRecords({ domain }: { domain: DomainView }): ReactNode {
  return STEPS.map(({ purpose, title, note }, index) => {
    const records = domain.records.filter((record) => record.purpose === purpose);
    const finding = domain.findings?.[purpose];
    if (records.length === 0 && !finding) return null;
    return (
      <div key={purpose} className="@container grid grid-cols-1 gap-2">
        <div>
          <h3 className="text-sm font-medium">
            {index + 1}. {title}
          </h3>
          <p className="text-[13px] text-ink-soft">
            {note}
            {records[0]?.type === "ALIAS" && " Your DNS provider may call this type ANAME or a flattened CNAME."}
          </p>
        </div>
        {records.map(({ type, host, value }) => (
          <dl
            key={value}
            className="grid grid-cols-1 gap-x-4 rounded-lg bg-muted px-3 py-1.5 @lg:grid-cols-[3rem_minmax(0,2fr)_minmax(0,3fr)] @lg:pt-2.5"
          >
            <Cell label="Type" text={type} />
            <Cell label="Name" text={host} copyLabel={`Copy the ${type} record's name`} />
            <Cell label="Value" text={value} copyLabel={`Copy the ${type} record's value`} />
          </dl>
        ))}
        {finding && <FindingLine finding={finding} />}
      </div>
    );
  });
}
