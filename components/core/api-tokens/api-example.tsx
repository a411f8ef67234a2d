"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { useResource } from "@/components/core/api/use-resource";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy";
import { Card } from "@/components/ui/section";
import type { ModelMenu } from "@/lib/gateway/models/schema";

/** `model` is already quoted as JSON. */
const EXAMPLES = {
  curl: (baseUrl: string, model: string): string => `curl ${baseUrl}/chat/completions \\
  -H "Authorization: Bearer $API_TOKEN" \\
  -H "Content-Type: application/json" \\
  -d '{
    "model": ${model.replaceAll("'", "\\u0027")},
    "messages": [{"role": "user", "content": "Hello"}]
  }'`,
  JavaScript: (baseUrl: string, model: string): string =>
    `import { env } from "node:process";
import OpenAI from "openai";

const client = new OpenAI({
  baseURL: "${baseUrl}",
  apiKey: env.API_TOKEN,
});
const completion = await client.chat.completions.create({
  model: ${model},
  messages: [{ role: "user", content: "Hello" }],
});
console.log(completion.choices[0].message.content);`,
  Python: (baseUrl: string, model: string): string => `import os
from openai import OpenAI

client = OpenAI(
    base_url="${baseUrl}",
    api_key=os.environ["API_TOKEN"],
)
completion = client.chat.completions.create(
    model=${model},
    messages=[{"role": "user", "content": "Hello"}],
)
print(completion.choices[0].message.content)`,
};
type Language = keyof typeof EXAMPLES;

export function ApiExample({ baseUrl }: { baseUrl: string }): ReactElement {
  const t = useTranslations("api.connect");
  const [language, setLanguage] = useState<Language>("curl");
  const model = useResource<ModelMenu>("/api/models").data?.defaultModel ?? "MODEL";
  const code = EXAMPLES[language](baseUrl, JSON.stringify(model));
  return (
    <Card>
      <div className="flex items-center gap-1 border-b p-1.5">
        {(Object.keys(EXAMPLES) as Language[]).map((name) => (
          <Button
            key={name}
            translate="no"
            variant="ghost"
            size="small"
            aria-pressed={name === language}
            className="aria-pressed:bg-muted aria-pressed:text-ink"
            onClick={() => setLanguage(name)}
          >
            {name}
          </Button>
        ))}
        <span className="ms-auto">
          <CopyButton text={code} label={t("copyExample")} />
        </span>
      </div>
      <pre dir="ltr" className="p-4 font-mono text-[13px] leading-relaxed wrap-anywhere whitespace-pre-wrap">
        {code}
      </pre>
    </Card>
  );
}
