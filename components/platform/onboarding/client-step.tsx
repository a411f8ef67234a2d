"use client";

import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { BrandIcon } from "@/components/agency/brand/brand-mark";
import { InviteForm } from "@/components/agency/members/invite-form";
import { ASSISTANT_ONLY } from "@/components/agency/members/member-policy-screen";
import { createClient, NEW_CLIENT_FIELDS, NewClientFields } from "@/components/agency/workspaces/new-client";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Notice } from "@/components/ui/feedback";
import { Form } from "@/components/ui/form";
import { Card } from "@/components/ui/section";
import type { Client } from "@/lib/agency/workspaces/schema";

type StepProps = { client: Client | undefined; rootHost: string; canMail: boolean };

/** Makes the first client, and then invites its people. */
export function ClientStep({ client, rootHost, canMail }: StepProps): ReactElement {
  const router = useRouter();
  const action = useAction();
  const [isAssistantOnly, setAssistantOnly] = useState(true);

  async function create(values: Record<string, string>): Promise<void> {
    await createClient(values);
    await callApi("PATCH", "/api/admin/member-policy", { isAssistantOnly }).finally(router.refresh);
  }
  if (client)
    return (
      <Card className="grid grid-cols-1 gap-5 p-5">
        <div className="flex items-center gap-3">
          <BrandIcon brand={client.brand} className="size-10" />
          <div className="min-w-0 wrap-anywhere">
            <h2 className="font-semibold">Invite the people of {client.name}</h2>
            <p className="text-sm text-ink-soft">
              They will sign in {client.url ? `at ${new URL(client.url).host}` : "on your site"}.
            </p>
          </div>
        </div>
        <InviteForm roles={["member", "manager"]} workspaces={[client]} canMail={canMail} />
      </Card>
    );
  return (
    <Card className="p-5">
      <Form pending={action.pending} onSubmit={(values) => action.run(() => create(values))}>
        <NewClientFields rootHost={rootHost} action={action} />
        <Checkbox checked={isAssistantOnly} onChange={({ target }) => setAssistantOnly(target.checked)}>
          {ASSISTANT_ONLY.title}
          <span className="block text-[13px] text-ink-soft">{ASSISTANT_ONLY.description}</span>
        </Checkbox>
        <Notice>{action.formError(...NEW_CLIENT_FIELDS)}</Notice>
        <Button type="submit" variant="primary" className="justify-self-start" pending={action.pending}>
          Create client
        </Button>
      </Form>
    </Card>
  );
}
