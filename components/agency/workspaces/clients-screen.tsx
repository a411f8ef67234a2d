"use client";

import { ChevronRightIcon, PlusIcon } from "lucide-react";
import Link from "next/link";
import { type ReactElement, useState } from "react";
import { BrandIcon } from "@/components/agency/brand/brand-mark";
import { FilteredList } from "@/components/agency/members/filtered-list";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { Button } from "@/components/ui/button";
import { Badge } from "@/components/ui/feedback";
import type { Client } from "@/lib/agency/workspaces/schema";
import { NewClientDialog } from "./new-client";

function ClientRow({ client: { id, name, isDefault, url, brand, memberCount } }: { client: Client }): ReactElement {
  return (
    <li>
      <Link
        href={`/settings/clients/${id}`}
        prefetch={false}
        className="group flex items-center gap-3 rounded-xl px-4 py-3"
      >
        <BrandIcon brand={brand} className="size-9" />
        <span className="min-w-0 flex-1 wrap-anywhere">
          <span className="block text-sm font-medium group-hover:text-accent-text">
            {name} {isDefault && <Badge>Your own team</Badge>}
          </span>
          <span className="block text-[13px] text-ink-soft">
            {memberCount} {memberCount === 1 ? "person" : "people"} · {url ? new URL(url).hostname : "On your site"}
          </span>
        </span>
        <ChevronRightIcon className="size-4 shrink-0 text-ink-soft" />
      </Link>
    </li>
  );
}

export function ClientsScreen({ clients, rootHost }: { clients: Client[]; rootHost: string }): ReactElement {
  const [isCreating, setCreating] = useState(false);
  return (
    <SettingsPage
      title="Clients"
      description="Each client is a workspace, with its own people, site, prompt, key and budget."
      action={
        <Button variant="primary" onClick={() => setCreating(true)}>
          <PlusIcon />
          New client
        </Button>
      }
    >
      <FilteredList items={clients} noun="clients" textOf={({ name, url }) => `${name} ${url ?? ""}`}>
        {(client) => <ClientRow key={client.id} client={client} />}
      </FilteredList>
      {isCreating && <NewClientDialog rootHost={rootHost} onClose={() => setCreating(false)} />}
    </SettingsPage>
  );
}
