"use client";

import { KeyRoundIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { FactRow } from "@/components/agency/account/fact-row";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { useAction } from "@/components/core/api/use-action";
import { SecretDialog } from "@/components/core/settings/secret-dialog";
import { Button } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { Badge, Notice } from "@/components/ui/feedback";
import { MenuItem, MoreMenu } from "@/components/ui/menu";
import { SwitchField } from "@/components/ui/switch";
import { Time } from "@/components/ui/time";
import { type Connection, findVendor } from "@/lib/agency/sso/schema";
import { ConnectionDialog } from "./connection-dialog";
import { describeLoss } from "./describe-loss";
import { PRESETS } from "./presets";
import { TestReport } from "./test-report";

export function ConnectionRow({ connection }: { connection: Connection }): ReactElement {
  const { id, issuer, domains, isRequired, testedAt, lastTest, people } = connection;
  const router = useRouter();
  const action = useAction({ toastErrors: true });
  const [dialog, setDialog] = useState<"edit" | "require" | "delete">();
  const [testLink, setTestLink] = useState<string>();
  const path = `/api/admin/sso/${id}`;
  const name = connection.workspaceName ?? "Your own team";
  const vendor = findVendor(issuer);
  const mayRequire = isRequired || testedAt !== null;
  const close = (): void => setDialog(undefined);
  const setRequired = (on: boolean): Promise<void> => callApi("PATCH", path, { isRequired: on }).then(router.refresh);
  const makeTestLink = (): Promise<void> =>
    callApi<{ url: string }>("POST", `${path}/test`).then(({ url }) => setTestLink(url));
  function closeTestLink(): void {
    setTestLink(undefined);
    router.refresh();
  }

  const title = (
    <>
      <bdi>{name}</bdi>
      <Badge tone={testedAt ? "success" : "warning"}>{testedAt ? "Tested" : "Not tested"}</Badge>
    </>
  );
  const facts = [
    vendor === "other" ? new URL(issuer).host : PRESETS[vendor].name,
    domains.join(", "),
    `${count(people.linked, "account")} connected`,
  ];
  return (
    <li>
      <FactRow icon={KeyRoundIcon} title={title} detail={facts.join(" · ")}>
        <Button
          size="small"
          variant={testedAt ? "secondary" : "primary"}
          pending={action.pending}
          onClick={() => action.run(makeTestLink)}
        >
          Test
        </Button>
        <MoreMenu label={`More for ${name}`}>
          <MenuItem onSelect={() => setDialog("edit")}>Edit</MenuItem>
          <MenuItem danger onSelect={() => setDialog("delete")}>
            Delete
          </MenuItem>
        </MoreMenu>
      </FactRow>
      <div className="grid grid-cols-1 gap-4 px-4 pb-4">
        <SwitchField
          title="Require it"
          description={
            mayRequire
              ? "Passwords then stop working for people of these domains. An owner's always works."
              : "It can be required once a test has passed."
          }
          checked={isRequired}
          disabled={!mayRequire}
          onCheckedChange={(on) => (on ? setDialog("require") : action.run(() => setRequired(false)))}
        />
        <Notice tone="warning">
          {isRequired &&
            !testedAt &&
            "Test the new secret now. The provider is still required, so if the secret is wrong, its people cannot sign in."}
        </Notice>
        <Notice tone="neutral">
          {people.outOfReach > 0 &&
            `It does not apply to ${count(people.outOfReach, "account")} of these domains. A client's provider never signs in an admin, or someone who is or was in another workspace.`}
        </Notice>
        {lastTest && (
          <div className="grid grid-cols-1 gap-2">
            <p className="text-[13px] text-ink-soft">
              Last test: <Time value={lastTest.at} withTime />
            </p>
            <TestReport {...lastTest} />
          </div>
        )}
      </div>
      {testLink && (
        <SecretDialog
          title="Test the provider"
          description="Open this link, or send it to someone who has an account at the provider. It signs nobody in, works for 7 days, and replaces any earlier one. The result appears here too."
          secret={testLink}
          openLabel="Open the test"
          onClose={closeTestLink}
        />
      )}
      {dialog === "edit" && <ConnectionDialog connection={connection} onClose={close} />}
      {dialog === "require" && (
        <ConfirmDialog
          title="Require single sign-on?"
          description={`People at ${domains.join(", ")} who are signed in by password must go through the provider at once. Owners can always use their password.`}
          verb="Require"
          variant="primary"
          onConfirm={() => setRequired(true)}
          onClose={close}
        />
      )}
      {dialog === "delete" && (
        <ConfirmDialog
          title={`Delete the provider of ${connection.workspaceName ?? "your own team"}?`}
          description={`${isRequired ? "It is required now. Without it, passwords work again. " : ""}${describeLoss(connection)}`}
          verb="Delete"
          onConfirm={() => callApi("DELETE", path).then(router.refresh)}
          onClose={close}
        />
      )}
    </li>
  );
}
