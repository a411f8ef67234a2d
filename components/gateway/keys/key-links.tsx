"use client";

import { LinkIcon } from "lucide-react";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { SecretDialog } from "@/components/core/settings/secret-dialog";
import { Button } from "@/components/ui/button";
import { SelectField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Card, Section } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import type { Workspace } from "@/lib/agency/workspaces/schema";
import type { KeyLinkView } from "@/lib/gateway/keys/schema";

export function KeyLinks({
  links,
  workspaces,
  onChanged,
}: {
  links: KeyLinkView[];
  workspaces: Workspace[];
  onChanged(): void;
}): ReactElement {
  const action = useAction({ toastErrors: true });
  const [url, setUrl] = useState<string>();
  async function create(values: Record<string, string>): Promise<void> {
    setUrl(
      (await callApi<{ url: string }>("POST", "/api/admin/key-links", { workspaceId: workspaces[0]?.id, ...values }))
        .url,
    );
    onChanged();
  }
  return (
    <Section
      title="Let a client add their own key"
      description="Send them a single-use link. You never see their key, and what it pays for is not on their statement."
    >
      <Card className="divide-y">
        <Form
          pending={action.pending}
          onSubmit={(values) => action.run(() => create(values))}
          className="flex items-end gap-2 p-4"
        >
          {workspaces.length > 1 ? (
            <SelectField label="Workspace" name="workspaceId" className="flex-1">
              {workspaces.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </SelectField>
          ) : (
            <p className="min-w-0 flex-1 self-center text-sm wrap-anywhere text-ink-soft">
              Their key will pay for {workspaces[0]?.name}.
            </p>
          )}
          <Button type="submit" size="large" pending={action.pending}>
            <LinkIcon />
            Create link
          </Button>
        </Form>
        {links.map(({ id, workspaceId, expiresAt }) => (
          <div key={id} className="flex items-center gap-3 py-2 pr-2 pl-4 text-sm">
            <span className="min-w-0 flex-1 text-ink-soft">
              Link for {workspaces.find((workspace) => workspace.id === workspaceId)?.name}, open until{" "}
              <Time value={expiresAt} />
            </span>
            <Button
              variant="ghost"
              size="small"
              onClick={() => action.run(() => callApi("DELETE", `/api/admin/key-links/${id}`).then(onChanged))}
            >
              Revoke
            </Button>
          </div>
        ))}
      </Card>
      {url && (
        <SecretDialog
          title="Send this link to your client"
          description="It works once, for seven days, and is not shown again."
          secret={url}
          onClose={() => setUrl(undefined)}
        />
      )}
    </Section>
  );
}
