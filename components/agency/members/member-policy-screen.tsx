"use client";

import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { SwitchRow } from "@/components/core/settings/switch-row";
import { useSite } from "@/components/core/site/site-context";
import { SelectField } from "@/components/ui/field";
import { Card, Section } from "@/components/ui/section";
import { TOKEN_LIFETIMES } from "@/lib/core/api-tokens/schema";
import type { MemberPolicy } from "@/lib/core/tenants/schema";

export const ASSISTANT_ONLY = {
  title: "Clients see only the assistant's name",
  description:
    "No vendor, model, keys or tokens. They chat with your default model, and personal keys and their use of the API are turned off.",
};

const save = (changes: Partial<MemberPolicy>): Promise<unknown> =>
  callApi("PATCH", "/api/admin/member-policy", changes);

export function MemberPolicyScreen(): ReactElement {
  const { isAssistantOnly, allowPersonalKeys, allowMemberTokens, maxTokenDays } = useSite().tenant;
  const router = useRouter();
  const action = useAction({ toastErrors: true });
  async function limitTokens(days: number | null): Promise<void> {
    await save({ maxTokenDays: days });
    toast.success("Saved.");
    router.refresh();
  }
  return (
    <SettingsPage
      title="What clients see"
      description="These apply to members and managers, on every site. Admins see everything."
    >
      <SwitchRow {...ASSISTANT_ONLY} checked={isAssistantOnly} save={(on) => save({ isAssistantOnly: on })} />
      <Section title="Personal keys">
        <SwitchRow
          title="Members may use their own keys"
          description="Their Settings then lists the vendors. A member's key also carries your system prompt to their provider account. Turned off, their keys are kept but pay for nothing."
          checked={allowPersonalKeys}
          save={(on) => callApi("PUT", "/api/admin/key-policy", { allowPersonalKeys: on })}
        />
      </Section>
      <Section title="API tokens">
        <SwitchRow
          title="Members may use the API"
          description="Their programs then spend on your keys, within their budgets. Turned off, their tokens are kept but refused."
          checked={allowMemberTokens}
          save={(on) => save({ allowMemberTokens: on })}
        />
        <Card className="p-4">
          <SelectField
            label="Longest lifetime of a token"
            hint="For everyone's, yours included. A token that is already older stops working."
            className="max-w-md"
            value={maxTokenDays ?? ""}
            onChange={({ target }) => action.run(() => limitTokens(Number(target.value) || null))}
          >
            <option value="">No limit</option>
            {[...new Set([...TOKEN_LIFETIMES, maxTokenDays ?? []].flat())].map((days) => (
              <option key={days} value={days}>
                {days} days
              </option>
            ))}
          </SelectField>
        </Card>
      </Section>
    </SettingsPage>
  );
}
