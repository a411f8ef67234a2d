"use client";

import { KeyRoundIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ComponentProps, type ReactElement, useState } from "react";
import { useAction } from "@/components/core/api/use-action";
import { goToProvider } from "@/components/core/auth/provider-button";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import type { Offer } from "@/lib/agency/sso/schema";
import { SignInForm } from "./sign-in-form";
import { WorkAddressForm } from "./work-address-form";

type WaysProps = Omit<ComponentProps<typeof SignInForm>, "email" | "onEmail"> & { offer: Offer };

/** Single sign-on, where the site has any, above the form for a password. */
export function SignInWays({ offer, ...form }: WaysProps): ReactElement {
  const t = useTranslations("sso.signIn");
  const action = useAction();
  const [email, setEmail] = useState("");
  const [isAsking, setAsking] = useState(false);
  const address = { email, onEmail: setEmail };
  if (isAsking) return <WorkAddressForm {...address} next={form.next} onBack={() => setAsking(false)} />;
  const begin = (): unknown =>
    offer === "address" ? setAsking(true) : action.run(() => goToProvider("/api/auth/sso", { returnTo: form.next }));
  return (
    <div className="grid grid-cols-1 gap-4">
      {offer && (
        <>
          <Button size="large" pending={action.pending} onClick={begin}>
            <KeyRoundIcon />
            {t("button")}
          </Button>
          <Notice>{action.error?.message}</Notice>
          <p className="flex items-center gap-3 text-xs text-ink-soft">
            <span className="flex-1 border-t" />
            {t("or")}
            <span className="flex-1 border-t" />
          </p>
        </>
      )}
      <SignInForm {...form} {...address} />
    </div>
  );
}
