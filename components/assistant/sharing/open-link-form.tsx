"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Card, Section } from "@/components/ui/section";
import { findShareId, sharedPath } from "@/lib/assistant/sharing/schema";

/**
 * Opens a client's link on the agency's site. An admin cannot sign in on the client's site, and it must not redirect them,
 * since that would reveal the agency.
 */
export function OpenLinkForm(): ReactElement {
  const t = useTranslations("sharing.open");
  const common = useTranslations("common");
  const [isRefused, setRefused] = useState(false);
  function open({ link = "" }: Record<string, string>): void {
    const id = findShareId(link);
    setRefused(!id);
    if (id) location.assign(sharedPath(id));
  }
  return (
    <Section title={t("title")} description={t("description")}>
      <Card className="p-4 sm:p-5">
        <Form pending={false} onSubmit={open}>
          <TextField
            label={common("link")}
            name="link"
            dir="ltr"
            required
            error={isRefused ? t("invalid") : undefined}
          />
          <Button type="submit" className="justify-self-start">
            {t("verb")}
          </Button>
        </Form>
      </Card>
    </Section>
  );
}
