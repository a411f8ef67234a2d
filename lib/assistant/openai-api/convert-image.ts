import type { LanguageModelV4FilePart } from "@ai-sdk/provider";
import { fieldError } from "@/lib/core/infra/errors";

const DATA_URL = /^data:image\/(png|jpe?g|webp|gif);base64,/i;
const MAX_URL_LENGTH = 8000;

/** An address is only ever handed on to the provider: this server never fetches it. */
export function convertImage(
  { url, detail }: { url: string; detail?: string | null },
  field: string,
): LanguageModelV4FilePart {
  // The SDK for compatible servers, which also speaks to Azure, has no setting for the detail.
  const openaiCompatible = detail === "low" || detail === "high" ? { image_url: { url, detail } } : {};
  const providerOptions = detail
    ? { openai: { imageDetail: detail }, azure: { imageDetail: detail }, openaiCompatible }
    : undefined;
  const [head, format] = DATA_URL.exec(url) ?? [];
  if (head && format) {
    const data = url.slice(head.length);
    if (!data || /[^A-Za-z0-9+/=]/.test(data)) throw fieldError(field, `${field} does not hold valid base64.`);
    const mediaType = `image/${format.toLowerCase().replace("jpg", "jpeg")}`;
    return { type: "file", mediaType, data: { type: "data", data }, providerOptions };
  }
  const address = url.length <= MAX_URL_LENGTH ? URL.parse(url) : null;
  if (address?.protocol !== "https:")
    throw fieldError(
      field,
      `${field} must be an https address, or a base64 data URL of a PNG, JPEG, WebP or GIF image.`,
    );
  return { type: "file", mediaType: "image/*", data: { type: "url", url: address }, providerOptions };
}
