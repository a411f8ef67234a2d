import type {
  JSONObject,
  LanguageModelV4CallOptions,
  LanguageModelV4FunctionTool,
  LanguageModelV4Message,
  LanguageModelV4StreamPart,
} from "@ai-sdk/provider";

/** What is asked of a language model, before it is fitted to any one provider. */
export type ModelCall = LanguageModelV4CallOptions & {
  /** A later call is likely to begin with this whole prompt, so caching all of it is worth its price. */
  willGoOn?: boolean;
  /** The model takes no tools, so the calls and results in the prompt are retold as text. */
  lacksTools?: boolean;
  /** Asks a model that hides its thinking for a summary of it. */
  reasoningSummary?: string;
  /** Settings such as `min_p`, by their names on the wire. Only servers of open models are sent them. */
  openSettings?: JSONObject;
};

/**
 * Marks a tool of a caller of /v1. That caller wrote its schema for its own model and may rely on every word, since nobody
 * here checks the calls. It may also be megabytes long. So it is not written again.
 */
export const AS_WRITTEN = { livery: { isAsWritten: true } };

export const isAsWritten = ({ providerOptions }: LanguageModelV4FunctionTool): boolean =>
  providerOptions?.livery?.isAsWritten === true;

export type SystemMessage = Extract<LanguageModelV4Message, { role: "system" }>;

/** Marks a system message that is one person's. It is sent after all others, so that those are cached once for everyone. */
export const PERSONAL = { livery: { isPersonal: true } };

export const isPersonal = ({ providerOptions }: LanguageModelV4Message): boolean =>
  providerOptions?.livery?.isPersonal === true;

export type OnPart = (part: LanguageModelV4StreamPart) => void;
