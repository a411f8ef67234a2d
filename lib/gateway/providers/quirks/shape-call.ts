// This folder has a file for each kind of oddity, so that no caller needs to know which provider it is talking to. The
// rules come from the vendors' docs and SDKs and from other projects' bug reports. To add one, first make the fake refuse
// the same thing, in tests/support/fake-provider/refusals/.
//
// What a provider has refused (`without`) is not remembered beyond the call, so each step costs one refused request.
// Cohere's SDK drops the text that went with an earlier call, and the model's plan for a new one. Neither is mended.
import type { ModelCall, OnPart } from "../model-call";
import { AliasedNames } from "./alias-names";
import { fitCallIds } from "./fit-call-ids";
import { markCache } from "./mark-cache";
import { mendEarlierCalls } from "./mend-earlier-calls";
import { retellTools } from "./retell-tools";
import { dropThinking, fillThinking, signGeminiCalls } from "./return-thinking";
import { shapePrompt } from "./shape-prompt";
import { shapeSettings } from "./shape-settings";
import { shapeTools } from "./shape-tools";
import type { Target } from "./target";

/** The call as this provider takes it, and a way to hear its answer by the names that the caller gave. */
export function shapeCall(given: ModelCall, target: Target): { call: ModelCall; reveal(emit: OnPart): OnPart } {
  const { without } = target;
  let call = shapeTools(retellTools({ ...given, prompt: mendEarlierCalls(given.prompt) }, target), target);
  if (without.includes("thinking")) call.prompt = dropThinking(call.prompt);
  if (without.includes("effort")) call.reasoning = undefined;
  call.prompt = shapePrompt(call, target);
  const names = new AliasedNames(call, target);
  call = names.hide(call);
  call.prompt = fitCallIds(call.prompt, target);
  call.prompt = signGeminiCalls(fillThinking(call, target), target);
  call.prompt = markCache(call.prompt, target, call.willGoOn);
  return { call: shapeSettings(call, target), reveal: (emit) => names.reveal(emit) };
}
