"use client";

import { useRouter } from "next/navigation";
import { type ReactElement, type ReactNode, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { TextareaField, TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { MAX_STARTER_PROMPTS, normalizeColor } from "@/lib/agency/brand/schema";
import type { Brand } from "@/lib/core/tenants/schema";
import { BrandPreview } from "./brand-preview";
import { ColorField } from "./color-field";

type BrandFormProps = {
  brand: Brand;
  /** Makes it a step of the set-up: shorter, and leading on once saved. */
  onContinue?: () => Promise<unknown>;
  /** Shown above the button. */
  children?: ReactNode;
};

export function BrandForm({ brand, onContinue, children }: BrandFormProps): ReactElement {
  const router = useRouter();
  const action = useAction();
  const { images: _images, starterPrompts, ...texts } = brand;
  const [typed, setTyped] = useState({ ...texts, starterPrompts: starterPrompts.join("\n") });
  const changes = { ...typed, starterPrompts: typed.starterPrompts.split("\n").filter((line) => line.trim()) };
  const bind = (field: keyof typeof typed) => ({
    value: typed[field],
    error: action.fieldError(field),
    onChange: ({ target }: { target: { value: string } }) => setTyped({ ...typed, [field]: target.value }),
  });

  async function save(): Promise<void> {
    await callApi("PATCH", "/api/admin/branding", changes);
    if (onContinue) await onContinue();
    else toast.success("The brand is saved.");
    router.refresh();
  }
  return (
    <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[1fr_19rem]">
      <Form pending={action.pending} onSubmit={() => action.run(save)}>
        <TextField label="Product name" required maxLength={60} {...bind("name")} />
        <ColorField {...bind("primaryColor")} onChange={(color) => setTyped({ ...typed, primaryColor: color })} />
        <TextField label="Assistant's name" maxLength={60} placeholder={typed.name} {...bind("assistantName")} />
        <TextField label="Welcome text" maxLength={300} placeholder="How can I help?" {...bind("welcomeText")} />
        {!onContinue && (
          <>
            <TextareaField
              label="Starter prompts"
              rows={4}
              hint={`One a line, up to ${MAX_STARTER_PROMPTS}.`}
              {...bind("starterPrompts")}
            />
            <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
              <TextField label="Support email" type="email" hint="Replies to mail go here." {...bind("supportEmail")} />
              <TextField label="Support page" inputMode="url" placeholder="https://" {...bind("supportUrl")} />
              <TextField label="Your terms" inputMode="url" placeholder="https://" {...bind("termsUrl")} />
              <TextField label="Your privacy policy" inputMode="url" placeholder="https://" {...bind("privacyUrl")} />
            </div>
          </>
        )}
        {children}
        <Notice>{action.formError(...Object.keys(typed))}</Notice>
        <Button type="submit" variant="primary" className="w-fit" pending={action.pending}>
          {onContinue ? "Save and continue" : "Save"}
        </Button>
      </Form>
      <div className="lg:sticky lg:top-6 lg:mt-6.5">
        <BrandPreview
          brand={{ ...brand, ...changes, primaryColor: normalizeColor(typed.primaryColor) ?? brand.primaryColor }}
        />
      </div>
    </div>
  );
}
