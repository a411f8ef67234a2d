"use client";

import { ShieldCheckIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, type ReactNode, useRef, useState } from "react";
import type { Action } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { DialogActions } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import {
  COMPATIBLE,
  type ConfigField,
  cleanKey,
  inspectKey,
  type KeyProblem,
  kindOf,
  PROVIDERS,
} from "@/lib/gateway/providers/schema";

type KeyFormProps = {
  /** A provider's kind, or an endpoint that has been added before. */
  provider: string;
  save(body: Record<string, unknown>): Promise<unknown>;
  action: Action;
  /** Further fields, whose values are passed on. */
  children?: ReactNode;
  onCancel?: () => void;
  /** The page around it says what happens to the key. */
  explained?: boolean;
};

const EXAMPLES: Record<ConfigField, string> = {
  baseUrl: "https://llm.example.com/v1",
  endpoint: "https://my-resource.openai.azure.com",
  deployments: "chat-prod, chat-fast",
  region: "us-east-1",
  anthropicWorkspaceId: "wrkspc_…",
};

/** Asks only for what the provider needs, and checks the key's shape before anything is sent. */
export function KeyForm({ provider, save, action, children, onCancel, explained }: KeyFormProps): ReactElement {
  const t = useTranslations("keys");
  const common = useTranslations("common");
  const kind = kindOf(provider);
  const { label, keysUrl, prefixes, fields = [] } = PROVIDERS[kind];
  const [key, setKey] = useState("");
  const [problem, setProblem] = useState<KeyProblem>();
  const [askedForWorkspace, setAskedForWorkspace] = useState(false);
  const forced = useRef(false);
  if (!askedForWorkspace && action.fieldError("anthropicWorkspaceId")) setAskedForWorkspace(true);

  const needsWorkspace = askedForWorkspace || cleanKey(key).startsWith("sk-ant-usr-");
  const shown = fields.filter((field) => field !== "anthropicWorkspaceId" || needsWorkspace);
  const canForce = problem
    ? problem.canForce
    : ["key_prefix_mismatch", "key_rejected"].includes(action.error?.code ?? "");

  function submit({ deployments, ...typed }: Record<string, string>): void {
    const force = forced.current;
    forced.current = false;
    const found = inspectKey(kind, cleanKey(key));
    setProblem(found && !(found.canForce && force) ? found : undefined);
    if (found && !(found.canForce && force)) return;
    const given = Object.fromEntries(Object.entries(typed).filter(([, value]) => value.trim() !== ""));
    void action.run(() =>
      save({ ...given, provider, key, force, validate: true, deployments: deployments?.split(/[\s,;]+/) }),
    );
  }

  const configFields = shown.map((field) => (
    <TextField
      key={field}
      name={field}
      label={t(`fields.${field}.label`)}
      hint={t(`fields.${field}.hint`)}
      placeholder={EXAMPLES[field]}
      dir="ltr"
      required={field !== "anthropicWorkspaceId"}
      spellCheck={false}
      error={action.fieldError(field)}
    />
  ));
  // An endpoint is known by its address, and may take no key at all.
  const isEndpoint = kind === COMPATIBLE;
  const keyHint = keysUrl ? (
    <a href={keysUrl} target="_blank" rel="noopener noreferrer" className="link">
      {t("form.getKey", { provider: label })}
    </a>
  ) : (
    t("form.noKeyNeeded")
  );
  return (
    <Form pending={action.pending} onSubmit={submit} autoComplete="off">
      {isEndpoint && configFields}
      <TextField
        label={t("form.key")}
        dir="ltr"
        type="password"
        autoComplete="new-password"
        data-1p-ignore
        data-lpignore="true"
        placeholder={prefixes ? `${prefixes[0]}…` : undefined}
        value={key}
        onChange={(event) => {
          setKey(event.target.value);
          setProblem(undefined);
          action.reset();
        }}
        hint={keyHint}
        error={problem ? t(`problems.${problem.reason}`, problem.values) : action.fieldError("key")}
      />
      {!isEndpoint && configFields}
      <TextField
        label={common("name")}
        name="keyName"
        maxLength={80}
        required={provider === COMPATIBLE}
        placeholder={provider === COMPATIBLE ? "Office Ollama" : t("form.nameExample")}
        hint={provider === COMPATIBLE ? "Its models are listed under this name." : t("form.nameHint")}
        error={action.fieldError("keyName")}
      />
      {children}
      <Notice>{action.formError("key", "keyName", ...shown)}</Notice>
      {!explained && (
        <p className="flex gap-2.5 rounded-xl bg-muted p-3 text-[13px] leading-relaxed text-ink-soft">
          <ShieldCheckIcon className="mt-0.5 size-4 shrink-0 text-success" />
          {t("form.promise")}
        </p>
      )}
      <DialogActions>
        {onCancel && (
          <Button disabled={action.pending} onClick={onCancel}>
            {common("cancel")}
          </Button>
        )}
        {canForce && (
          <Button
            className="max-sm:grow"
            onClick={(event) => {
              forced.current = true;
              event.currentTarget.form?.requestSubmit();
            }}
          >
            {t("form.saveAnyway")}
          </Button>
        )}
        <Button
          type="submit"
          variant="primary"
          className={canForce ? "max-sm:grow" : undefined}
          pending={action.pending}
        >
          {t(action.pending ? "form.checking" : "form.submit")}
        </Button>
      </DialogActions>
    </Form>
  );
}
