"use client";

import { KeyRoundIcon, PlusIcon } from "lucide-react";
import { type ReactElement, useState } from "react";
import { PagedList } from "@/components/core/paging/paged-list";
import { usePages } from "@/components/core/paging/use-pages";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import type { Connection } from "@/lib/agency/sso/schema";
import type { Page } from "@/lib/core/paging/schema";
import { ConnectionDialog } from "./connection-dialog";
import { ConnectionRow } from "./connection-row";

export function ConnectionsSection({
  first,
  taken,
}: {
  first: Page<Connection>;
  taken: (string | null)[];
}): ReactElement {
  const pages = usePages({ path: "/api/admin/sso", first });
  const [isAdding, setAdding] = useState(false);
  return (
    <Section
      title="Single sign-on"
      description="Let your team, or a client's people, sign in with the account that they have at work."
      action={
        <Button onClick={() => setAdding(true)}>
          <PlusIcon />
          Add a provider
        </Button>
      }
    >
      {pages.isEmpty ? (
        <Card>
          <EmptyState icon={KeyRoundIcon} title="No provider yet">
            Connect Google Workspace, Microsoft Entra or any other OpenID Connect provider.
          </EmptyState>
        </Card>
      ) : (
        <PagedList pages={pages} noun="providers">
          {(connection) => <ConnectionRow key={connection.id} connection={connection} />}
        </PagedList>
      )}
      {isAdding && <ConnectionDialog taken={taken} onClose={() => setAdding(false)} />}
    </Section>
  );
}
