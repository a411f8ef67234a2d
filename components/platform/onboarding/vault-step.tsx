"use client";

import { BadgeCheckIcon, EyeOffIcon, LockKeyholeIcon, type LucideIcon, ShieldCheckIcon, TimerIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { AnyKeyForm } from "@/components/gateway/keys/any-key-form";
import { CHAT_KINDS } from "@/components/gateway/keys/provider-tiles";
import { EmptyState } from "@/components/ui/feedback";
import { Card } from "@/components/ui/section";
import type { KeyView } from "@/lib/gateway/keys/schema";
import { describeKey } from "./describe-key";

const PROMISES: [LucideIcon, string, string][] = [
  [BadgeCheckIcon, "Checked first", "One tiny request to your provider proves that the key works and has credit."],
  [
    LockKeyholeIcon,
    "Sealed twice",
    "Our server encrypts it with AES-256, and the database's vault encrypts that again.",
  ],
  [
    TimerIcon,
    "Opened only to be used",
    "For one request at a time, to your provider alone. It is never logged or cached.",
  ],
  [
    EyeOffIcon,
    "Never shown again",
    "Not to you, your team or your clients. You can switch it off or delete it at any time.",
  ],
];

export function VaultStep({ keys }: { keys: KeyView[] }): ReactElement {
  const router = useRouter();
  const [sealed] = keys;
  return (
    <Card className="grid grid-cols-1 overflow-hidden rounded-2xl shadow-sm md:grid-cols-2">
      <div className="bg-neutral-950 bg-[radial-gradient(22rem_14rem_at_top_left,color-mix(in_oklab,var(--accent)_28%,transparent),transparent)] p-6 text-white max-md:order-last sm:p-7">
        <span className="grid size-12 place-items-center rounded-xl bg-white/10 inset-ring inset-ring-white/15">
          <ShieldCheckIcon className="size-6" />
        </span>
        <h2 className="mt-4 font-semibold">What happens to your key</h2>
        <ul className="mt-4 grid gap-4 text-sm">
          {PROMISES.map(([Picture, title, text]) => (
            <li key={title} className="flex gap-3">
              <Picture className="mt-0.5 size-4 shrink-0 text-neutral-300" />
              <p className="leading-relaxed text-neutral-300">
                <span className="block font-medium text-white">{title}</span>
                {text}
              </p>
            </li>
          ))}
        </ul>
      </div>
      <div className="grid grid-cols-1 content-center p-6 sm:p-7">
        {sealed ? (
          <EmptyState icon={LockKeyholeIcon} title={sealed.keyMask ? "Your key is sealed" : "Your server is added"}>
            {describeKey(sealed)}.{" "}
            {sealed.status === "valid" ? "It passed its check." : "It has not passed a check yet."} Add more in Settings
            → Providers.
          </EmptyState>
        ) : (
          <AnyKeyForm
            providers={CHAT_KINDS}
            explained
            save={(body) => callApi("POST", "/api/admin/api-keys", body).then(router.refresh)}
          />
        )}
      </div>
    </Card>
  );
}
