"use client";

import { useRouter } from "next/navigation";
import { type ReactElement, type ReactNode, startTransition } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { useKeptState } from "@/components/core/api/use-kept-state";
import { LanguageOptions } from "@/components/core/language/language-choice";
import { useSite } from "@/components/core/site/site-context";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { SelectField, TextareaField, TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { BRAND_FIELDS, MAX_STARTER_PROMPTS, normalizeColor } from "@/lib/agency/brand/schema";
import type { Brand } from "@/lib/core/tenants/schema";
import { BrandPreview } from "./brand-preview";
import { ColorField } from "./color-field";

type BrandFormProps = {
  brand: Brand;
  /** For a client's brand: the fields that do not follow the agency's. */
  ownFields?: string[];
  /** Makes it a step of the set-up: shorter, and leading on once saved. */
  onContinue?: () => Promise<unknown>;
  /** Shown above the button. */
  children?: ReactNode;
};

type BrandField = (typeof BRAND_FIELDS)[number];
/** What has been typed over. Null sends a client's field back to the agency's. */
type Edits = Partial<Record<BrandField, string | null>>;

const toText = (value: string | string[]): string => [value].flat().join("\n");
const toLines = (text: string): string[] => text.split("\n").filter((line) => line.trim());

export function BrandForm({ brand, ownFields, onContinue, children }: BrandFormProps): ReactElement {
  const agencyBrand = useSite().tenant.brand;
  const router = useRouter();
  const action = useAction();
  const [kept, keep] = useKeptState<Edits>(`brand:${brand.workspaceId ?? ""}`);
  const edits = kept ?? {};
  const edit = (field: BrandField, value: string | null): void => keep({ ...edits, [field]: value });
  const textOf = (field: BrandField): string => edits[field] ?? toText((field in edits ? agencyBrand : brand)[field]);

  function describeOrigin(field: BrandField): ReactNode {
    const isOwn = field in edits ? edits[field] !== null : ownFields?.includes(field);
    if (!isOwn) return "Follows your brand.";
    return (
      <button type="button" className="link font-normal" onClick={() => edit(field, null)}>
        Follow your brand instead
      </button>
    );
  }
  const bind = (field: BrandField, hint?: string) => ({
    value: textOf(field),
    error: action.fieldError(field),
    hint: ownFields ? (
      <>
        {hint} {describeOrigin(field)}
      </>
    ) : (
      hint
    ),
    onChange: ({ target }: { target: { value: string } }) => edit(field, target.value),
  });

  async function save(): Promise<void> {
    const { starterPrompts } = edits;
    const lines = typeof starterPrompts === "string" && { starterPrompts: toLines(starterPrompts) };
    await callApi("PATCH", "/api/admin/branding", { ...edits, ...lines, workspaceId: brand.workspaceId });
    if (onContinue) await onContinue();
    else toast.success("The brand is saved.");
    // Together, or the fields would show the old brand until the new one has come.
    startTransition(() => {
      keep(undefined);
      router.refresh();
    });
  }
  const preview = {
    ...brand,
    name: textOf("name"),
    assistantName: textOf("assistantName"),
    welcomeText: textOf("welcomeText"),
    starterPrompts: toLines(textOf("starterPrompts")),
    primaryColor: normalizeColor(textOf("primaryColor")) ?? brand.primaryColor,
  };
  const supportEmail = (
    <TextField label="Support email" type="email" {...bind("supportEmail", "Where people are sent for help.")} />
  );
  return (
    <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[1fr_19rem]">
      <Form pending={action.pending} onSubmit={() => action.run(save)}>
        <TextField label="Product name" required maxLength={60} {...bind("name")} />
        <ColorField
          {...bind("primaryColor", "Every other shade is derived from it, so that text stays readable.")}
          onChange={(color) => edit("primaryColor", color)}
        />
        <TextField label="Assistant's name" maxLength={60} placeholder={preview.name} {...bind("assistantName")} />
        <TextField label="Welcome text" maxLength={300} placeholder="How can I help?" {...bind("welcomeText")} />
        {onContinue ? (
          supportEmail
        ) : (
          <>
            <TextareaField
              label="Starter prompts"
              rows={4}
              {...bind("starterPrompts", `One a line, up to ${MAX_STARTER_PROMPTS}.`)}
            />
            <SelectField
              label="Language"
              {...bind("language", "For pages, widgets and mail. A member can still choose their own.")}
            >
              <option value="">Each person's browser decides</option>
              <LanguageOptions />
            </SelectField>
            <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
              {supportEmail}
              <TextField label="Support page" inputMode="url" placeholder="https://" {...bind("supportUrl")} />
              <TextField label="Terms" inputMode="url" placeholder="https://" {...bind("termsUrl")} />
              <TextField label="Privacy policy" inputMode="url" placeholder="https://" {...bind("privacyUrl")} />
            </div>
          </>
        )}
        {children}
        <Notice>{action.formError(...BRAND_FIELDS)}</Notice>
        <div className="flex flex-wrap items-center gap-2">
          <Button type="submit" variant="primary" pending={action.pending}>
            {onContinue ? "Save and continue" : "Save"}
          </Button>
          {kept && !onContinue && (
            <>
              <Button variant="ghost" onClick={() => keep(undefined)}>
                Discard
              </Button>
              <span className="text-[13px] text-ink-soft">Not saved yet</span>
            </>
          )}
        </div>
      </Form>
      <div className="lg:sticky lg:top-6 lg:mt-6.5">
        <BrandPreview brand={preview} />
      </div>
    </div>
  );
}
