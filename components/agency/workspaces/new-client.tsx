"use client";

import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { ColorField } from "@/components/agency/brand/color-field";
import { SiteNameFields } from "@/components/agency/brand/site-name-fields";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { type Action, useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { Checkbox } from "@/components/ui/checkbox";
import { SelectField } from "@/components/ui/field";
import type { BrandChanges } from "@/lib/agency/brand/schema";
import type { CreatedWorkspace } from "@/lib/agency/workspaces/schema";

export const NEW_CLIENT_FIELDS = ["name", "slug", "brand"];

/** A client's site starts under its own name, and with none of the agency's words or pictures, which may name the agency. */
export const startBrand = (name: string): BrandChanges => ({
  name,
  assistantName: "",
  welcomeText: "",
  starterPrompts: [],
  showsAgencyImages: false,
});

export function createClient({
  name = "",
  slug,
  primaryColor,
  copyFrom,
}: Record<string, string>): Promise<CreatedWorkspace> {
  const site = slug && { slug, brand: { ...startBrand(name), primaryColor } };
  return callApi("POST", "/api/admin/workspaces", { name, ...site, copyFrom: copyFrom || undefined });
}

export function NewClientFields({ rootHost, action }: { rootHost: string; action: Action }): ReactElement {
  const { tenant, workspaces } = useSite();
  const [hasSite, setHasSite] = useState(true);
  const [color, setColor] = useState(tenant.brand.primaryColor);
  const others = workspaces.filter(({ isDefault }) => !isDefault);
  return (
    <>
      <SiteNameFields
        label="Client's name"
        placeholder="Harbour Dental"
        rootHost={rootHost}
        action={action}
        hasAddress={hasSite}
      />
      {hasSite && <ColorField value={color} onChange={setColor} error={action.fieldError("brand")} />}
      <Checkbox checked={hasSite} onChange={({ target }) => setHasSite(target.checked)}>
        Give it a site of its own, in its own brand
      </Checkbox>
      {others.length > 0 && (
        <SelectField
          label="Start from"
          name="copyFrom"
          hint="A copy takes the prompt, test cases, budgets and fees. It never takes people, keys or chats."
        >
          <option value="">Nothing</option>
          {others.map(({ id, name }) => (
            <option key={id} value={id}>
              A copy of {name}
            </option>
          ))}
        </SelectField>
      )}
    </>
  );
}

export function NewClientDialog({ rootHost, onClose }: { rootHost: string; onClose(): void }): ReactElement {
  const router = useRouter();
  const action = useAction();
  async function create(values: Record<string, string>): Promise<void> {
    const { id } = await createClient(values);
    // A copied prompt may name the client that it came from, so it is shown first.
    router.push(`/settings/clients/${id}${values.copyFrom ? "/prompt" : ""}`);
    router.refresh();
  }
  return (
    <FormDialog
      title="New client"
      description="Its people see nothing of your other clients."
      verb="Create client"
      action={action}
      fields={NEW_CLIENT_FIELDS}
      onSubmit={create}
      onClose={onClose}
    >
      <NewClientFields rootHost={rootHost} action={action} />
    </FormDialog>
  );
}
