import { listApis, rememberApi } from "./choose-api";
import { classifyFailure } from "./classify-failure";
import { type Connection, type Credential, connect } from "./connect";
import type { Failure } from "./failure";
import type { ModelCall, OnPart } from "./model-call";
import { holdToolCalls } from "./quirks/hold-tool-calls";
import { markCache } from "./quirks/mark-cache";
import { dropThinking, holdsThinking, signGeminiCalls } from "./quirks/return-thinking";
import { shapePrompt } from "./quirks/shape-prompt";
import { shapeSettings } from "./quirks/shape-settings";
import { ThinkingSplitter } from "./quirks/split-thinking";
import { isClaude, type Target } from "./quirks/target";
import { readStream, type StreamEnd } from "./read-stream";
import { COMPATIBLE, kindOf } from "./schema";

/** One way to ask. A provider that refuses it may take another, which asks for the same answer. */
type Form = Target & { otherApi?: Target["api"]; withCache: boolean; withThinking: boolean };

function shapeCall(call: ModelCall, form: Form): ModelCall {
  const asked = form.withThinking ? call : { ...call, prompt: dropThinking(call.prompt) };
  const prompt = signGeminiCalls(shapePrompt(asked, form), form);
  return shapeSettings({ ...call, prompt: form.withCache ? markCache(prompt, form, call.willGoOn) : prompt }, form);
}

/** Each change is made once at most. */
function findOtherForm(form: Form, { kind, blames }: Failure): Form | undefined {
  if (blames === `${form.api}_api` && form.otherApi) return { ...form, api: form.otherApi, otherApi: undefined };
  if (blames === "cache" && form.withCache) return { ...form, withCache: false };
  if (kind === "bad_request" && form.withThinking) return { ...form, withThinking: false };
  return undefined;
}

async function askInForm(connection: Connection, form: Form, call: ModelCall, onPart: OnPart): Promise<StreamEnd> {
  const holder = [COMPATIBLE, "openrouter"].includes(form.kind) ? holdToolCalls(onPart) : undefined;
  const emit = holder?.push ?? onPart;
  // Claude writes such tags only when its prompt asks for them.
  const splitter = isClaude(form) ? undefined : new ThinkingSplitter(emit);
  const end = await readStream(connection, form, shapeCall(call, form), splitter?.push ?? emit);
  splitter?.flush();
  if (!end.failure) holder?.flush();
  return end;
}

async function askUntilTaken(
  connection: Connection,
  name: string,
  call: ModelCall,
  onPart: OnPart,
): Promise<StreamEnd> {
  const [api, otherApi] = listApis(connection, name, call);
  const withThinking = holdsThinking(call.prompt);
  let hasBegun = false;
  const hear: OnPart = (part) => {
    hasBegun ||= "delta" in part;
    onPart(part);
  };
  for (let form: Form = { kind: connection.kind, name, api, otherApi, withCache: true, withThinking }; ; ) {
    const end = await askInForm(connection, form, call, hear);
    if (!end.failure && form.api !== api) rememberApi(connection, name, form.api);
    const other = end.failure && !hasBegun && findOtherForm(form, end.failure);
    if (!other) return end;
    form = other;
  }
}

/**
 * One streamed call, with all that is odd about its provider put right on the way there and back. Never throws, and lets
 * nothing of a provider's error out but its kind.
 */
export async function streamModel(
  credential: Credential,
  name: string,
  call: ModelCall,
  onPart: OnPart,
): Promise<StreamEnd> {
  try {
    return await askUntilTaken(connect(credential), name, call, onPart);
  } catch (error) {
    return { failure: classifyFailure(kindOf(credential.provider), error) };
  }
}
