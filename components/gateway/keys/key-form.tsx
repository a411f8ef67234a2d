"use client";

import { ShieldCheckIcon } from "lucide-react";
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

const FIELDS: Record<ConfigField, { label: string; placeholder: string; hint: string }> = {
  baseUrl: {
    label: "Base URL",
    placeholder: "https://llm.example.com/v1",
    hint: "Where Ollama, vLLM, SGLang or a gateway serves OpenAI's protocol.",
  },
  endpoint: {
    label: "Endpoint",
    placeholder: "https://my-resource.openai.azure.com",
    hint: "The resource's endpoint, or just its name.",
  },
  deployments: {
    label: "Deployment names",
    placeholder: "chat-prod, chat-fast",
    hint: "As listed under Deployments. They can differ from the models' names.",
  },
  region: { label: "Region", placeholder: "us-east-1", hint: "The region in which the key was made." },
  anthropicWorkspaceId: {
    label: "Anthropic workspace id",
    placeholder: "wrkspc_…",
    hint: "Shown in the Claude Console, under Workspaces.",
  },
};

/** Asks only for what the provider needs, and checks the key's shape before anything is sent. */
export function KeyForm({ provider, save, action, children, onCancel, explained }: KeyFormProps): ReactElement {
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
      {...FIELDS[field]}
      required={field !== "anthropicWorkspaceId"}
      spellCheck={false}
      error={action.fieldError(field)}
    />
  ));
  // An endpoint is known by its address, and may take no key at all.
  const isEndpoint = kind === COMPATIBLE;
  const keyHint = keysUrl ? (
    <a href={keysUrl} target="_blank" rel="noopener noreferrer" className="link">
      Get a key from {label}
    </a>
  ) : (
    "Leave this empty if the server takes no key."
  );
  return (
    <Form pending={action.pending} onSubmit={submit} autoComplete="off">
      {isEndpoint && configFields}
      <TextField
        label="API key"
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
        error={problem?.message ?? action.fieldError("key")}
      />
      {!isEndpoint && configFields}
      <TextField
        label="Name"
        name="keyName"
        maxLength={80}
        required={provider === COMPATIBLE}
        placeholder={provider === COMPATIBLE ? "Office Ollama" : "Production"}
        hint={
          provider === COMPATIBLE ? "Its models are listed under this name." : "Optional. It helps to tell keys apart."
        }
        error={action.fieldError("keyName")}
      />
      {children}
      <Notice>{action.formError("key", "keyName", ...shown)}</Notice>
      {!explained && (
        <p className="flex gap-2.5 rounded-xl bg-muted p-3 text-[13px] leading-relaxed text-ink-soft">
          <ShieldCheckIcon className="mt-0.5 size-4 shrink-0 text-success" />
          The key is encrypted before it is stored, and is sent to nobody but its provider. No screen shows it again,
          except its last four characters.
        </p>
      )}
      <DialogActions>
        {onCancel && (
          <Button disabled={action.pending} onClick={onCancel}>
            Cancel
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
            Save anyway
          </Button>
        )}
        <Button
          type="submit"
          variant="primary"
          className={canForce ? "max-sm:grow" : undefined}
          pending={action.pending}
        >
          {action.pending ? "Checking…" : "Check and save"}
        </Button>
      </DialogActions>
    </Form>
  );
}
