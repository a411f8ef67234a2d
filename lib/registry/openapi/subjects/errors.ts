import { type ErrorCode, STATUS_BY_CODE } from "@/lib/core/infra/errors";
import { ERROR_MEANINGS } from "../error-meanings";
import { dedent, type Subject } from "../subject";

const INTRODUCTION = `
  An error is a JSON object. Branch on its \`code\`, and show its \`error\`, which is an English sentence for a person.
  It has \`details\` if fields were refused, and \`retryAfter\`, in seconds, if waiting will help. The routes under
  \`/v1\` answer [in OpenAI's form](/api/docs/openai#errors) instead.

  \`\`\`json
  {
    "error": "…",
    "code": "invalid_request",
    "details": [{ "field": "name", "message": "…" }]
  }
  \`\`\`

  ## Languages

  If the caller reads another language than English, \`localized\` has \`{ language, message, details? }\` in that
  language. It is the first that the site speaks of the \`Page-Language\` header, the \`language\` cookie, the site's
  own setting and \`Accept-Language\`. An error that only an admin or a program can cause gets a general sentence for
  its code. Sentences in a successful answer, such as an upload's \`note\`, are in that language too.

  A request that names no language is answered in English whatever the site's setting, and so is all of \`/v1\`.

  ## Codes

  | Status | Code | Meaning |
  | --- | --- | --- |`;

const rows = Object.entries(ERROR_MEANINGS).map(
  ([code, meaning]) => `| ${STATUS_BY_CODE[code as ErrorCode]} | \`${code}\` | ${meaning} |`,
);

export const errors: Subject = {
  title: "Errors",
  summary: "The form of an error, and what each code means.",
  description: [dedent(INTRODUCTION), ...rows].join("\n"),
  operations: {},
};
