type Choice = { delta?: { content?: unknown } | null; finish_reason?: unknown; logprobs?: unknown };
type Chunk = { choices?: Choice[]; usage?: unknown; x_groq?: unknown };

/** The delta of a chunk of chat completions that brings some text and nothing else. */
function findBareText(data: object | string | undefined): { content: string } | undefined {
  if (typeof data !== "object") return undefined;
  const { choices = [], usage, x_groq } = data as Chunk;
  const { delta, finish_reason, logprobs } = choices[0] ?? {};
  if (choices.length !== 1 || usage || x_groq || finish_reason || logprobs) return undefined;
  return typeof delta?.content === "string" && Object.keys(delta).length === 1
    ? (delta as { content: string })
    : undefined;
}

/** An SDK parses and validates each event by itself, so words that arrived together are given to it as one. */
export function joinTexts(events: (object | string)[]): (object | string)[] {
  const joined: (object | string)[] = [];
  for (const event of events) {
    const [earlier, later] = [findBareText(joined.at(-1)), findBareText(event)];
    if (earlier && later) {
      later.content = earlier.content + later.content;
      joined.pop();
    }
    joined.push(event);
  }
  return joined;
}
