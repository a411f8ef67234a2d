"use client";

import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { Notice } from "@/components/ui/feedback";
import { SelectField, TextField } from "@/components/ui/field";
import { type Connection, findVendor, GOOGLE_ISSUER, type Vendor } from "@/lib/agency/sso/schema";
import { describeLoss } from "./describe-loss";
import { PRESETS } from "./presets";
import { SetupGuide } from "./setup-guide";

const AGENCY = "agency";
const AS_TYPED = { autoComplete: "off", autoCapitalize: "none", spellCheck: false, dir: "ltr" } as const;

type DialogProps = {
  /** Left out for a new one. */
  connection?: Connection;
  /** Who has a connection already: workspaces' ids, and null for the agency. */
  taken?: (string | null)[];
  onClose(): void;
};

export function ConnectionDialog({ connection, taken = [], onClose }: DialogProps): ReactElement {
  const router = useRouter();
  const action = useAction();
  const clients = useSite().workspaces.filter(({ id, isDefault }) => !isDefault && !taken.includes(id));
  const [owner, setOwner] = useState(
    connection ? (connection.workspaceId ?? AGENCY) : taken.includes(null) || clients.length > 0 ? "" : AGENCY,
  );
  const [vendor, setVendor] = useState<Vendor>(connection ? findVendor(connection.issuer) : "google");
  const { steps, labels, issuerHint } = PRESETS[vendor];
  const workspaceId = owner === AGENCY ? undefined : owner;

  async function save({
    issuer = GOOGLE_ISSUER,
    clientId,
    clientSecret,
    domains = "",
  }: Record<string, string>): Promise<void> {
    const settings = {
      issuer,
      clientId,
      clientSecret: clientSecret || undefined,
      domains: domains.split(/[\s,;]+/).filter(Boolean),
    };
    const saved = await (connection
      ? callApi<Connection>("PATCH", `/api/admin/sso/${connection.id}`, settings)
      : callApi<Connection>("PUT", "/api/admin/sso", { ...settings, workspaceId }));
    if (connection?.isRequired && !saved.isRequired)
      toast.warning("Saved. It is no longer required, so passwords work. Test it, then require it again.");
    else toast.success("Saved.");
    router.refresh();
  }

  return (
    <FormDialog
      title={connection ? "Edit the provider" : "Add a provider"}
      description="People can sign in with it as soon as it is saved."
      verb="Save"
      isWide
      action={action}
      fields={["issuer", "clientId", "clientSecret", "domains"]}
      onSubmit={save}
      onClose={onClose}
    >
      {!connection && (
        <SelectField
          label="For"
          required
          value={owner}
          onChange={({ target }) => setOwner(target.value)}
          hint={
            owner &&
            (workspaceId
              ? "It signs in this client's members and manager, and never an admin."
              : "It can sign in anyone, admins included, so it must be a provider that you run.")
          }
        >
          <option value="" disabled>
            Choose whose provider it is
          </option>
          {!taken.includes(null) && <option value={AGENCY}>Your own team</option>}
          {clients.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </SelectField>
      )}
      <SelectField label="Provider" value={vendor} onChange={({ target }) => setVendor(target.value as Vendor)}>
        {Object.entries(PRESETS).map(([value, { name }]) => (
          <option key={value} value={value}>
            {name}
          </option>
        ))}
      </SelectField>
      {owner && <SetupGuide steps={steps} workspaceId={workspaceId} />}
      {labels.issuer ? (
        <TextField
          label={labels.issuer}
          name="issuer"
          required
          hint={issuerHint}
          defaultValue={connection?.issuer}
          error={action.fieldError("issuer")}
          {...AS_TYPED}
        />
      ) : (
        <Notice>{action.fieldError("issuer")}</Notice>
      )}
      <TextField
        label={labels.clientId}
        name="clientId"
        required
        defaultValue={connection?.clientId}
        error={action.fieldError("clientId")}
        {...AS_TYPED}
      />
      <TextField
        label={labels.clientSecret}
        name="clientSecret"
        type="password"
        required={!connection}
        hint={connection ? "Leave it empty to keep the saved one." : "It is encrypted, and never shown again."}
        error={action.fieldError("clientSecret")}
        {...AS_TYPED}
        autoComplete="new-password"
      />
      <TextField
        label="Email domains"
        name="domains"
        required
        placeholder="example.com"
        hint="People with a verified address at one of these join when they first sign in. Separate them with commas."
        defaultValue={connection?.domains.join(", ")}
        error={action.fieldError("domains")}
        {...AS_TYPED}
      />
      <Notice tone="warning">
        {connection?.isRequired &&
          "It stays required with a new secret. A new issuer or client ID lets passwords work until you test and require it again. Passwords also work again at a domain that you remove, and stop at once at one that you add."}
      </Notice>
      <Notice tone="warning">
        {connection &&
          connection.people.linked > 0 &&
          `Take care with a new issuer or client ID. ${describeLoss(connection)} Removing a domain does the same to its people.`}
      </Notice>
    </FormDialog>
  );
}
