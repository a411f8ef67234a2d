import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { WithMessages } from "@/components/core/language/with-messages";
import { RedeemKeyForm } from "@/components/gateway/keys/redeem-key-form";
import { pageActiveTenant } from "@/lib/core/pages/load-page-context";
import { findKeyLink } from "@/lib/gateway/keys/manage-key-links";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("keys.link");
  return { title: t("title"), robots: "noindex" };
}

export default async function AddKeyPage({ params }: { params: Promise<{ token: string }> }): Promise<ReactElement> {
  const [tenant, { token }] = await Promise.all([pageActiveTenant(), params]);
  const t = await getTranslations("keys.link");
  const { brand } = tenant;
  const workspace = await findKeyLink({ tenant }, token);
  if (!workspace) return <EntryCard brand={brand} title={t("expired")} description={t("askAgain")} />;
  return (
    <EntryCard brand={brand} title={t("heading", { workspace })} description={t("description", { brand: brand.name })}>
      <WithMessages areas={["keys"]}>
        <RedeemKeyForm token={token} />
      </WithMessages>
    </EntryCard>
  );
}
