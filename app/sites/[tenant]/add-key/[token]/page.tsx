import type { Metadata } from "next";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { RedeemKeyForm } from "@/components/gateway/keys/redeem-key-form";
import { pageActiveTenant } from "@/lib/core/pages/load-page-context";
import { findKeyLink } from "@/lib/gateway/keys/manage-key-links";

export const metadata: Metadata = { title: "Add your key", robots: "noindex" };

export default async function AddKeyPage({ params }: { params: Promise<{ token: string }> }): Promise<ReactElement> {
  const [tenant, { token }] = await Promise.all([pageActiveTenant(), params]);
  const { brand } = tenant;
  const workspace = await findKeyLink({ tenant }, token);
  if (!workspace)
    return (
      <EntryCard
        brand={brand}
        title="This link has been used or has expired"
        description="Ask whoever sent it for a new one."
      />
    );
  return (
    <EntryCard
      brand={brand}
      title={`Add a key for ${workspace}`}
      description={`Chats in this workspace will be billed to your provider account. The people who run ${brand.name} cannot see the key.`}
    >
      <RedeemKeyForm token={token} />
    </EntryCard>
  );
}
