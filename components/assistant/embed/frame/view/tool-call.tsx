/** @jsxImportSource preact */
import type { ComponentChildren, VNode } from "preact";
import { labelField } from "@/components/assistant/tools/label-field";
import { splitHidden } from "@/components/assistant/tools/split-hidden";
import type { ToolPart } from "@/lib/assistant/tools/schema";
import { answerApproval } from "../chat/send";
import { words } from "../language";
import { state } from "../state";
import { focusInput } from "./focus-input";
import { Icon, type IconName } from "./icon";

type Status = keyof typeof words.call;

const ICONS: Partial<Record<Status, IconName>> = { running: "spinner", done: "check", declined: "close" };

function findStatus({ state, approval, toolMetadata }: ToolPart, isLive: boolean): Status {
  if (state === "output-available") return "done";
  if (state === "output-error") return toolMetadata.isUnknown ? "unknown" : "failed";
  if (state === "approval-requested") return isLive ? "asking" : "notRun";
  if (state === "input-available" || (state === "approval-responded" && approval?.approved))
    return isLive ? "running" : "unknown";
  // The server gives a reason when it was not the visitor who said no.
  return approval?.reason ? "notRun" : "declined";
}

/** A character that would not show is given by its code, so that the visitor sees all that they allow. */
function Exact({ text }: { text: string }): VNode {
  return (
    <bdi>
      {splitHidden(text).map(({ at, text, codes }) =>
        codes ? (
          <mark key={at} dir="ltr" title={words.approval.hiddenCharacters}>
            {codes}
          </mark>
        ) : (
          text
        ),
      )}
    </bdi>
  );
}

function drawValue(value: unknown): ComponentChildren {
  if (typeof value === "boolean") return value ? words.approval.yes : words.approval.no;
  if (value === null || value === "") return <i>{words.approval.empty}</i>;
  const isList = Array.isArray(value) && value.length > 0 && value.every((item) => typeof item !== "object");
  return (
    <Exact
      text={isList ? value.join("\n") : typeof value === "object" ? JSON.stringify(value, null, 2) : String(value)}
    />
  );
}

/** It takes no focus and is no form, so an Enter that was meant for something else cannot answer it. */
function ApprovalCard({ call }: { call: ToolPart }): VNode {
  const { labels = {}, description } = call.toolMetadata;
  const choose = (approved: boolean) => (event: MouseEvent) => {
    // By the second click of a double click, another card may have moved under the pointer.
    if (event.detail > 1 || !call.approval) return;
    answerApproval(call.approval.id, approved);
    focusInput();
  };
  return (
    <section class="card approval" aria-label={call.title}>
      <div>
        <h2>
          <Exact text={call.title} />
        </h2>
        <p class="soft">{words.call.asking}</p>
      </div>
      {description && (
        <p>
          <Exact text={description} />
        </p>
      )}
      <dl>
        {Object.entries(call.input).map(([name, value]) => (
          <div key={name}>
            <dt>
              <Exact text={(Object.hasOwn(labels, name) && labels[name]) || labelField(name)} />
            </dt>
            <dd>{drawValue(value)}</dd>
          </div>
        ))}
      </dl>
      <div class="choices">
        <button type="button" class="button" disabled={state.isBusy} onClick={choose(false)}>
          {words.approval.decline}
        </button>
        <button type="button" class="button primary" disabled={state.isBusy} onClick={choose(true)}>
          {words.approval.allow}
        </button>
      </div>
    </section>
  );
}

/** A visitor is shown what a call is for and how it stands, and neither its server nor its raw result. */
export function ToolCall({ call, isLive, isLast }: { call: ToolPart; isLive: boolean; isLast: boolean }): VNode {
  if (call.state === "approval-requested" && isLast) return <ApprovalCard call={call} />;
  const status = findStatus(call, isLive);
  return (
    <p class="call">
      <Icon name={ICONS[status] ?? "alert"} />
      <span>
        <bdi>{call.title}</bdi> · {words.call[status]}
      </span>
    </p>
  );
}
