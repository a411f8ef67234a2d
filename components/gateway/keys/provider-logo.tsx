/// <reference types="next/image-types/global" />
// The logos are from LobeHub's icon set, under the MIT licence. Each is its owner's trade mark, and only says whose key this is.

import anthropic from "@lobehub/icons-static-svg/icons/anthropic.svg";
import azure from "@lobehub/icons-static-svg/icons/azure.svg";
import bedrock from "@lobehub/icons-static-svg/icons/bedrock.svg";
import cohere from "@lobehub/icons-static-svg/icons/cohere.svg";
import deepseek from "@lobehub/icons-static-svg/icons/deepseek.svg";
import gemini from "@lobehub/icons-static-svg/icons/gemini.svg";
import groq from "@lobehub/icons-static-svg/icons/groq.svg";
import huggingface from "@lobehub/icons-static-svg/icons/huggingface.svg";
import mistral from "@lobehub/icons-static-svg/icons/mistral.svg";
import openai from "@lobehub/icons-static-svg/icons/openai.svg";
import openrouter from "@lobehub/icons-static-svg/icons/openrouter.svg";
import together from "@lobehub/icons-static-svg/icons/together.svg";
import { ServerIcon } from "lucide-react";
import type { ReactElement } from "react";
import { COMPATIBLE, kindOf, labelOf } from "@/lib/gateway/providers/schema";

const LOGOS: Record<string, { src: string }> = {
  openai,
  anthropic,
  gemini,
  mistral,
  groq,
  together,
  deepseek,
  huggingface,
  cohere,
  azure,
  bedrock,
  openrouter,
};

/** A logo is drawn as a mask, so that it takes the colour of the text in both themes. */
export function ProviderLogo({ provider }: { provider: string }): ReactElement {
  const kind = kindOf(provider);
  const logo = LOGOS[kind];
  const standIn = kind === COMPATIBLE ? <ServerIcon className="size-4" /> : labelOf(provider).charAt(0);
  return (
    <span aria-hidden className="grid size-8 shrink-0 place-items-center rounded-lg bg-muted text-[13px] font-semibold">
      {logo ? (
        <span className="size-4.5 bg-current" style={{ mask: `url(${logo.src}) center / contain no-repeat` }} />
      ) : (
        standIn
      )}
    </span>
  );
}
