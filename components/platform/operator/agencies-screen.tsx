"use client";

import { Building2Icon, PlusIcon } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { SecretDialog } from "@/components/core/settings/secret-dialog";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { Button, buttonClass } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/feedback";
import { Input, Select } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Card } from "@/components/ui/section";
import type { AgencyPage, AgencyQuery, CreatedAgency, KeyHealth, Plan } from "@/lib/platform/operator/schema";
import { AgencyRow, STATUSES } from "./agency-row";
import { NewAgencyDialog } from "./new-agency-dialog";
import { PoolCard } from "./pool-card";

type ScreenProps = AgencyPage & { query: AgencyQuery; plans: Plan[]; pool: KeyHealth; rootHost: string };

export function AgenciesScreen({
  agencies,
  hasMore,
  query: { search, status, page },
  pool,
  plans,
  rootHost,
}: ScreenProps): ReactElement {
  const router = useRouter();
  const [creating, setCreating] = useState(false);
  const [ownerUrl, setOwnerUrl] = useState<string>();
  const isFirstRun = agencies.length === 0 && !search && status === "all" && page === 1;
  const create = (
    <Button variant="primary" onClick={() => setCreating(true)}>
      <PlusIcon />
      New agency
    </Button>
  );
  const pageUrl = (number: number): string => `?${new URLSearchParams({ search, status, page: String(number) })}`;

  function onCreated(agency: CreatedAgency): void {
    setCreating(false);
    setOwnerUrl(agency.ownerUrl);
    router.refresh();
  }
  return (
    <SettingsPage
      title="Agencies"
      description="Each has its own address, brand, people and keys, and sees nothing of the others."
      action={!isFirstRun && create}
    >
      <PoolCard health={pool} />
      {isFirstRun ? (
        <Card>
          <EmptyState icon={Building2Icon} title="Create your first agency" action={create}>
            Give it a name and a colour, and it has a branded chat site at once.
          </EmptyState>
        </Card>
      ) : (
        <div className="grid grid-cols-1 gap-3">
          <Form
            className="gap-3 sm:grid-cols-[1fr_13rem]"
            pending={false}
            onSubmit={(values) => router.push(`?${new URLSearchParams(values)}`)}
          >
            <Input
              type="search"
              name="search"
              aria-label="Search agencies"
              placeholder="Search by name or address"
              maxLength={100}
              defaultValue={search}
            />
            <Select
              name="status"
              aria-label="Status"
              defaultValue={status}
              onChange={({ target }) => target.form?.requestSubmit()}
            >
              <option value="all">Any status</option>
              {Object.entries(STATUSES).map(([value, { label }]) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
              <option value="failing">With a failing key</option>
            </Select>
          </Form>
          <Card>
            {agencies.length === 0 && <p className="p-6 text-center text-sm text-ink-soft">No agency matches.</p>}
            <ul className="divide-y">
              {agencies.map((agency) => (
                <AgencyRow key={agency.id} agency={agency} plans={plans} onOwnerLink={setOwnerUrl} />
              ))}
            </ul>
          </Card>
          <div className="flex gap-2">
            {page > 1 && (
              <Link href={pageUrl(page - 1)} className={buttonClass()}>
                Newer
              </Link>
            )}
            {hasMore && (
              <Link href={pageUrl(page + 1)} className={buttonClass({ className: "ml-auto" })}>
                Older
              </Link>
            )}
          </div>
        </div>
      )}
      {creating && (
        <NewAgencyDialog rootHost={rootHost} plans={plans} onCreated={onCreated} onClose={() => setCreating(false)} />
      )}
      {ownerUrl && (
        <SecretDialog
          title="Send this link to the owner"
          description="With it they choose a password and take over the agency. It works once, for seven days."
          secret={ownerUrl}
          openLabel="I am the owner"
          onClose={() => setOwnerUrl(undefined)}
        />
      )}
    </SettingsPage>
  );
}
