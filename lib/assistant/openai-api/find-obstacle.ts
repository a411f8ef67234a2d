import { type AppError, fieldError } from "@/lib/core/infra/errors";
import { RESPONSES_ONLY } from "@/lib/gateway/providers/choose-api";
import { splitModel } from "@/lib/gateway/providers/schema";
import { listUserParts, type Turn } from "./convert-turns";
import type { CallSettings } from "./schema";

/** Hosted providers that fetch an image themselves. A custom endpoint is left out: it would fetch from inside its owner's network. */
const TAKE_IMAGE_URLS = ["openai", "azure", "anthropic", "groq", "cohere", "deepseek", "openrouter"];

/** What the call asks for that this model would drop or choke on. Names no provider: a display name may be hiding it. */
export function findObstacle(turns: Turn[], { stop, turnsField }: CallSettings, model: string): AppError | undefined {
  const { provider, name } = splitModel(model);
  const hasUrl = listUserParts(turns).some((part) => part.type === "file" && part.data.type === "url");
  if (hasUrl && !TAKE_IMAGE_URLS.includes(provider))
    return fieldError(turnsField, "This model takes no image by its address. Send it as a base64 data URL.");
  if (stop?.length && provider === "openai" && RESPONSES_ONLY.test(name))
    return fieldError("stop", "stop is not supported by this model.");
  return undefined;
}
