"use client";

import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { DomainsPanel } from "@/components/agency/domains/domains-panel";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Section } from "@/components/ui/section";
import type { Client } from "@/lib/agency/workspaces/schema";
import { startBrand } from "./new-client";

export function ClientAddress({ client, rootHost }: { client: Client; rootHost: string }): ReactElement {
  const router = useRouter();
  const action = useAction();
  const [slug, setSlug] = useState(client.slug ?? "");
  const isLeaving = client.slug && slug !== client.slug;
  async function save(): Promise<void> {
    await callApi("PATCH", `/api/admin/workspaces/${client.id}`, { slug: slug.trim() || null });
    const isFirstSite = slug.trim() && !client.slug && !client.isDefault && client.ownFields.length === 0;
    if (isFirstSite)
      await callApi("PATCH", "/api/admin/branding", { ...startBrand(client.name), workspaceId: client.id });
    toast.success(slug.trim() ? "The address is saved." : "The site is closed.");
    router.refresh();
  }
  return (
    <>
      <Section
        title="Its own site"
        description="With an address, this client has a site of its own, where only its people can sign in."
      >
        <Form pending={action.pending} onSubmit={() => action.run(save)} className="flex items-start gap-2">
          <TextField
            label="Address"
            maxLength={40}
            spellCheck={false}
            autoCapitalize="none"
            className="flex-1"
            value={slug}
            onChange={({ target }) => setSlug(target.value)}
            hint={`${slug ? `${slug}.${rootHost}` : "No site of its own"}${isLeaving ? ". Links to the old address will stop working." : ""}`}
            error={action.fieldError("slug") ?? action.error?.message}
          />
          <Button type="submit" size="large" className="mt-6.5" pending={action.pending}>
            Save address
          </Button>
        </Form>
      </Section>
      {client.slug && (
        <Section title="Domains" description="Serve its site on the client's own domain. HTTPS is set up for you.">
          <DomainsPanel
            key={client.slug}
            workspaceId={client.id}
            onChange={(domains) =>
              domains.some(({ isPrimary, url }) => isPrimary !== (url === client.url)) && router.refresh()
            }
          />
        </Section>
      )}
    </>
  );
}
