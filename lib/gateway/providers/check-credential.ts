import { z } from "zod";
import { type Phrase, phrase } from "@/lib/core/infra/phrase";
import { classifyFailure } from "./classify-failure";
import { type Connection, type Credential, connect } from "./connect";
import { embedTexts } from "./embed-texts";
import { FAILURES, type FailureKind, phraseCause } from "./failure";
import { listModels } from "./list-models";
import { rankModels } from "./rank-models";
import type { StreamEnd } from "./read-stream";
import { requestJson } from "./request-json";
import {
  type ConfigField,
  type KeyStatus,
  kindOf,
  type ListedModel,
  labelOf,
  PROVIDERS,
  type ProviderKind,
} from "./schema";
import { streamModel } from "./stream-model";

export type Check = {
  status: KeyStatus;
  /** Why it is not valid, in our own words. */
  problem?: Phrase;
  /** Set when the fault is in something other than the key. */
  field?: ConfigField;
  models: ListedModel[];
  /** A model that answered. */
  provenModel?: string;
};
/** Told of each model call that a check makes, since those cost tokens. */
export type OnProbe = (model: string, end: StreamEnd, latencyMs: number, operation?: "embeddings") => void;

const CHECK_TIMEOUT_MS = 25_000;
const MODELS_TO_TRY = 3;
/** These may be true of one model and not of the next. */
const ABOUT_THE_MODEL: FailureKind[] = ["model_not_found", "bad_request", "restricted", "too_long"];
const FIELD_AT_FAULT: Partial<Record<FailureKind, ConfigField>> = {
  needs_workspace: "anthropicWorkspaceId",
  blocked_address: "baseUrl",
};

function failed(provider: string, kind: FailureKind, models: ListedModel[] = []): Check {
  const status = FAILURES[kind].keyStatus ?? (ABOUT_THE_MODEL.includes(kind) ? "restricted" : "unreachable");
  const cause = phraseCause(kind, labelOf(provider));
  const mayBeRegion = kind === "invalid_key" && provider === "bedrock";
  const problem = mayBeRegion ? phrase("keys.errors.maybeOtherRegion", { cause }) : cause;
  return { status, problem, field: FIELD_AT_FAULT[kind], models };
}

/** A list proves who you are at best, and some are public. Only a generation proves credit and permission. */
async function probe(
  credential: Credential,
  model: string,
  signal: AbortSignal,
  onProbe: OnProbe,
  limit: { maxOutputTokens?: number } = { maxOutputTokens: 16 },
): Promise<FailureKind | undefined> {
  const prompt = [{ role: "user" as const, content: [{ type: "text" as const, text: "Say OK." }] }];
  const started = performance.now();
  const end = await streamModel(credential, model, { prompt, ...limit, abortSignal: signal }, () => {});
  onProbe(model, end, performance.now() - started);
  // A rate limit or a refusal is given only to a key that got in.
  return end.failure && !["rate_limited", "refused"].includes(end.failure.kind) ? end.failure.kind : undefined;
}

function chooseModels(kind: ProviderKind, listed: ListedModel[]): string[] {
  if (listed.length === 0) return PROVIDERS[kind].preferredModels ?? [];
  const names = listed.map((model) => model.name);
  return rankModels(kind, names).slice(0, MODELS_TO_TRY);
}

async function checkChatKey(credential: Credential, signal: AbortSignal, onProbe: OnProbe): Promise<Check> {
  const { provider } = credential;
  let models: ListedModel[] = [];
  let failure: FailureKind | undefined;
  try {
    models = (await listModels(credential, signal)).filter(({ use }) => use === "chat");
  } catch (error) {
    failure = classifyFailure(kindOf(provider), error).kind;
    // A key that may not list may still chat.
    if (FAILURES[failure].keyStatus && failure !== "restricted") return failed(provider, failure);
  }
  const toTry = chooseModels(kindOf(provider), models);
  if (toTry.length === 0 && (!failure || failure === "model_not_found")) {
    const problem = phrase("keys.errors.noChatModels", { provider: labelOf(provider) });
    return { status: "unreachable", problem, models };
  }
  for (const model of toTry) {
    failure = await probe(credential, model, signal, onProbe);
    if (!failure) return { status: "valid", models, provenModel: model };
    if (!ABOUT_THE_MODEL.includes(failure)) break;
  }
  return failed(provider, failure ?? "unreachable", models);
}

async function probeDeployment(
  credential: Credential,
  { name, use }: ListedModel,
  signal: AbortSignal,
  onProbe: OnProbe,
): Promise<FailureKind | undefined> {
  if (use === "embedding") {
    const started = performance.now();
    const end = await embedTexts(credential, name, { inputs: ["OK"] }, signal);
    onProbe(name, end, performance.now() - started, "embeddings");
    return end.failure?.kind;
  }
  const failure = await probe(credential, name, signal, onProbe);
  // Azure serves many vendors' models, and not all take so low a limit.
  return failure === "bad_request" ? probe(credential, name, signal, onProbe, {}) : failure;
}

async function checkAzureKey(credential: Credential, signal: AbortSignal, onProbe: OnProbe): Promise<Check> {
  const deployments = await listModels(credential, signal);
  for (const deployment of deployments) {
    const { name } = deployment;
    const failure = await probeDeployment(credential, deployment, signal, onProbe);
    if (failure === "model_not_found") {
      const problem = phrase("keys.errors.noSuchDeployment", { name });
      return { status: "restricted", problem, field: "deployments", models: [] };
    }
    if (failure) return failed("azure", failure);
  }
  const models = deployments.filter(({ use }) => use === "chat");
  return { status: "valid", models, provenModel: models[0]?.name };
}

const STORED_KEY_CHECKS: Partial<Record<ProviderKind, (to: Connection, signal: AbortSignal) => Promise<boolean>>> = {
  async roboflow(to, signal) {
    const url = `${to.baseURL}/?api_key=${encodeURIComponent(to.apiKey)}`;
    // Its root greets anyone; only a real key gets a workspace named.
    return z.object({ workspace: z.string() }).safeParse(await requestJson(to, url, { method: "POST", signal }))
      .success;
  },
  async edenai(to, signal) {
    await requestJson(to, `${to.baseURL}/v2/cost_management/credits/`, { signal });
    return true;
  },
};

/** Proves a key with the lightest live calls that can. */
export async function checkCredential(credential: Credential, onProbe: OnProbe): Promise<Check> {
  const kind = kindOf(credential.provider);
  const signal = AbortSignal.timeout(CHECK_TIMEOUT_MS);
  try {
    if (kind === "azure") return await checkAzureKey(credential, signal, onProbe);
    if (PROVIDERS[kind].chats !== false) return await checkChatKey(credential, signal, onProbe);
    const check = STORED_KEY_CHECKS[kind];
    if (!check) {
      const problem = phrase("keys.errors.cannotBeChecked", { provider: labelOf(kind) });
      return { status: "unchecked", problem, models: [] };
    }
    return (await check(connect(credential), signal)) ? { status: "valid", models: [] } : failed(kind, "invalid_key");
  } catch (error) {
    return failed(credential.provider, classifyFailure(kind, error).kind);
  }
}
