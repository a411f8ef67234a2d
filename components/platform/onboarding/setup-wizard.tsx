"use client";

import { ArrowLeftIcon, ArrowRightIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactElement, useEffect } from "react";
import { BrandForm } from "@/components/agency/brand/brand-form";
import { BrandImages } from "@/components/agency/brand/brand-images";
import { BrandMark } from "@/components/agency/brand/brand-mark";
import { DomainsPanel } from "@/components/agency/domains/domains-panel";
import { PreviewButton } from "@/components/agency/workspaces/preview-button";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { Button, buttonClass } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import type { Client } from "@/lib/agency/workspaces/schema";
import type { KeyView } from "@/lib/gateway/keys/schema";
import { ONBOARDING_STEPS, type OnboardingStep } from "@/lib/platform/onboarding/schema";
import { ClientStep } from "./client-step";
import { type SetupFact, SetupSummary } from "./setup-summary";
import { VaultStep } from "./vault-step";

type WizardProps = {
  step: OnboardingStep;
  facts: Record<Exclude<OnboardingStep, "chat"> | "policy", SetupFact>;
  keys: KeyView[];
  client: Client | undefined;
  rootHost: string;
  canMail: boolean;
};

const STEPS: Record<OnboardingStep, { label: string; title: string; description: string }> = {
  brand: {
    label: "Brand",
    title: "Make it yours",
    description: "One colour is enough: the rest of the palette follows from it.",
  },
  key: {
    label: "Key",
    title: "Connect your AI provider",
    description: "Chats run on your own account, and your provider bills you directly.",
  },
  domain: {
    label: "Domain",
    title: "Use your own domain",
    description: "Optional. Your site already works at its present address, and DNS can take its time.",
  },
  invite: {
    label: "Client",
    title: "Add your first client",
    description: "It gets a site of its own, where its people meet its brand and nobody else's.",
  },
  chat: { label: "Chat", title: "You are ready", description: "Everything here can be changed later, in Settings." },
};

const WITHOUT_KEY = {
  title: "One step is left",
  description: "Nobody can chat until you have added a key that works.",
};

function Progress({ step, goTo }: { step: OnboardingStep; goTo(step: OnboardingStep): void }): ReactElement {
  return (
    <ol aria-label="Steps" className="grid grid-cols-5 gap-1.5">
      {ONBOARDING_STEPS.map((each, index) => (
        <li key={each}>
          <button
            type="button"
            aria-current={each === step ? "step" : undefined}
            className={cn(
              "w-full rounded text-left text-[13px]",
              each === step ? "font-semibold" : "text-ink-soft hover:text-ink",
            )}
            onClick={() => goTo(each)}
          >
            <span
              className={cn(
                "mb-2 block h-1 rounded-full",
                index <= ONBOARDING_STEPS.indexOf(step) ? "bg-accent-text" : "bg-line",
              )}
            />
            {STEPS[each].label}
          </button>
        </li>
      ))}
    </ol>
  );
}

/** Each move is saved, so the set-up can be left anywhere and taken up again on any device. */
export function SetupWizard({ step, facts, keys, client, rootHost, canMail }: WizardProps): ReactElement {
  const { tenant, member } = useSite();
  const router = useRouter();
  const action = useAction({ toastErrors: true });
  const lacksKey = step === "chat" && !facts.key.isDone;
  const { title, description } = lacksKey ? WITHOUT_KEY : STEPS[step];
  const isDone = step === "chat" || facts[step].isDone;
  const index = ONBOARDING_STEPS.indexOf(step);
  const [previous, next] = [ONBOARDING_STEPS[index - 1], ONBOARDING_STEPS[index + 1]];
  const save = (to: OnboardingStep | null): Promise<void> => callApi("PUT", "/api/admin/onboarding", { step: to });
  const goTo = (to: OnboardingStep): Promise<boolean> => action.run(() => save(to).then(router.refresh));

  // biome-ignore lint/correctness/useExhaustiveDependencies: the steps share one page, and each must open at its top.
  useEffect(() => void window.scrollTo(0, 0), [step]);

  async function finish(): Promise<void> {
    await save(null);
    const mustMove = member.role === "owner" && tenant.primaryHostname && tenant.primaryHostname !== location.hostname;
    location.assign(mustMove ? (await callApi<{ url: string }>("POST", "/api/auth/move")).url : "/");
  }
  return (
    <main className="mx-auto grid max-w-4xl grid-cols-1 gap-8 px-4 pt-5 pb-20 sm:px-8">
      <div className="flex items-center justify-between gap-4">
        <BrandMark brand={tenant.brand} />
        <a href="/" className={buttonClass({ variant: "ghost", size: "small" })}>
          Finish later
        </a>
      </div>
      <Progress step={step} goTo={goTo} />
      <header>
        <h1 className="text-2xl font-semibold tracking-tight">{title}</h1>
        <p className="mt-1.5 text-sm text-ink-soft">{description}</p>
      </header>
      {step === "brand" ? (
        <BrandForm brand={tenant.brand} onContinue={() => save("key")}>
          <BrandImages brand={tenant.brand} />
        </BrandForm>
      ) : (
        <>
          {step === "key" && <VaultStep keys={keys} />}
          {step === "domain" && (
            <DomainsPanel
              onChange={(domains) => domains.some(({ isPrimary }) => isPrimary) !== isDone && router.refresh()}
            />
          )}
          {step === "invite" && <ClientStep client={client} rootHost={rootHost} canMail={canMail} />}
          {step === "chat" && <SetupSummary facts={Object.values(facts)} />}
          <div className="flex justify-between gap-2">
            {previous && (
              <Button variant="ghost" onClick={() => goTo(previous)}>
                <ArrowLeftIcon />
                Back
              </Button>
            )}
            <div className="flex flex-col gap-2 sm:flex-row">
              {!next && client?.url && !lacksKey && <PreviewButton clientId={client.id} />}
              <Button
                variant={isDone ? "primary" : "secondary"}
                pending={action.pending}
                onClick={() => (lacksKey ? goTo("key") : next ? goTo(next) : action.run(finish))}
              >
                {lacksKey ? "Add a key" : !next ? "Start your first chat" : isDone ? "Continue" : "Skip for now"}
                <ArrowRightIcon />
              </Button>
            </div>
          </div>
        </>
      )}
    </main>
  );
}
