import type { Subject } from "../subject";

export const openai: Subject = {
  title: "OpenAI-compatible API",
  summary: "Call any model or assistant with OpenAI's clients.",
  description: `
    Give a client this site's address with \`/v1\` as its base URL, and an [API token](/api/docs/tokens) as its key. A
    call gets the keys, system prompt, fallbacks, rate limits and budgets that the member's chat would. It is metered,
    and its messages are not stored. A session works too, in the member's current workspace.

    The provider is always streamed, so a plain call costs what a streamed one does. Hanging up ends the provider's
    call, which is then metered by an estimate if need be. The header \`Time-Zone\` sets the system prompt's date.

    ## Assistants

    An assistant is the model \`assistant/<id>\`. A token reaches the assistants of its own workspace and the agency's,
    even if it is an admin's. So make the token for a client's assistant in that client's workspace. A session reaches
    all that its member may use.

    Markers such as \`[1]\` stay in the text, and each gets an annotation for every passage that it names. Indexes
    count Unicode code points. A request for JSON gets the passages too, but has no citations.

    | Route | A web page | Any other source | In a stream |
    | --- | --- | --- | --- |
    | Chat completions | \`url_citation\` | \`url_citation\`, with \`urn:uuid:<source>\` as its address | One delta, before the last |
    | Responses | \`url_citation\` | \`file_citation\` | \`response.output_text.annotation.added\` |

    ## Tools on the server

    The model is also offered the search of the assistant's knowledge, and those of its tools that run freely. They run
    on the server as the token's member, and you see neither the calls nor their results. The reply is the text of all
    steps, with a blank line between them, and \`usage\` is their sum. Hanging up cancels the tools that are running.

    | If the request has | Then |
    | --- | --- |
    | \`tools\` | The model is offered both kinds, up to 128 in all. Where two share a name, the assistant's is left out |
    | A step that calls both kinds | Your calls are returned. The assistant's are not run, and the model can make them in the next request |
    | \`tool_choice\` other than \`auto\` | The assistant's tools are not offered. So \`none\` turns them off, even without \`tools\` |
    | A maximum of tokens | It applies to all steps together, including the arguments of tool calls |
    | \`stop\` | It applies to each step. If it is a line break, a space stands between steps |
    | A JSON format | The text of steps with tools is dropped, and one more step writes the JSON. If the search is the only tool, it is left out |

    Send each tool call's id back unchanged, however long it is. It carries, in encrypted form, the model's thinking
    and up to 8,000 tokens of results from the assistant's own tools. With another model or a changed id, the call goes
    on without them.

    Once a tool has run, a failure has \`x-should-retry: false\`, and a 408, 409, 429 or 5xx becomes a 424 with the
    same code. A client can still repeat a plain call whose connection drops. So if a tool changes something, stream
    the call or set \`maxRetries: 0\`.

    ## Errors

    An error is \`{ error: { message, type, param, code } }\`, and never quotes a provider. A stream's headers wait up
    to 15 seconds for its first token, so a failure before then is a status. A later one ends the stream with an
    \`error\` object and no \`[DONE]\`, or with the events \`error\` and \`response.failed\`.

    A stream sends a comment every 15 seconds to keep its connection open. A plain call cannot, so stream a model that
    thinks for minutes. A call that failed after a long wait has \`x-should-retry: false\`, which keeps OpenAI's clients
    from paying for it again. On Vercel, a reply that runs out of time ends with \`length\`, and its \`usage\` is an
    estimate.

    The [usual codes](/api/docs/errors#codes) hold, with these besides:

    | Status | Code | Meaning |
    | --- | --- | --- |
    | 400 | \`context_length_exceeded\` | The prompt is too long for the model |
    | 400 | \`content_filter\` | The model declined |
    | 400 | \`rejected_by_model\` | The provider refused the request, such as for a tool's schema |
    | 401 | \`invalid_api_key\` | Your token is refused. This is never about a provider's key |
    | 404 | \`model_not_found\` | The model is unknown or not allowed, or two models have that name |
    | 404 | \`unknown_url\` | There is no such route |
    | 429 | \`rate_limit_exceeded\` | The site's limit or the provider's is reached |
    | 502 | \`model_failed\` | The provider failed, such as for a dead key |
    | 503 | \`model_overloaded\` | The provider is overloaded |
    | 504 | \`model_timeout\` | The model was silent for too long |`,
  fields: {
    temperature: "Passed on where the model takes it.",
    top_p: "Passed on where the model takes it.",
    seed: "Passed on where the model takes it.",
    frequency_penalty: "Passed on where the model takes it.",
    presence_penalty: "Passed on where the model takes it.",
    reasoning_effort: `
      Passed on where the model takes it. With a maximum of tokens or under a budget, Anthropic and Bedrock models keep
      their default effort unless this is \`none\`.`,
    "reasoning.effort": `
      Passed on where the model takes it. With a maximum of tokens or under a budget, Anthropic and Bedrock models keep
      their default effort unless this is \`none\`.`,
    top_k: "Passed to Anthropic, Gemini, Cohere, Together, OpenRouter and endpoints of your own.",
    min_p: "Passed to Together, OpenRouter and endpoints of your own.",
    top_a: "Passed to Together, OpenRouter and endpoints of your own.",
    typical_p: "Passed to Together, OpenRouter and endpoints of your own.",
    repetition_penalty: "Passed to Together, OpenRouter and endpoints of your own.",
    repeat_penalty: "Passed to Together, OpenRouter and endpoints of your own.",
    chat_template_kwargs: "Passed to the same providers as `min_p`. Each value is true, false, a number or one word.",
    tool_choice: "A Claude model that refuses a forced choice is offered the tool with `auto`.",
    reasoning_content: "The model's visible thinking.",
    file_data: `
      A PDF, of which a request may have 10. OpenAI, Anthropic, Gemini and OpenRouter get the file. Other models get
      its text, and it is a 400 if none can be read.`,
    image_url: `
      A PNG, JPEG, WebP or GIF as a base64 \`data:\` URL, of which a request may have 100. An \`https\` address is
      handed to OpenAI, Azure, Anthropic, Groq, Cohere, DeepSeek or OpenRouter, and is a 400 for other models.`,
    usage: "Input tokens include the site's system prompt.",
  },
  operations: {
    "POST /v1/chat/completions": {
      summary: "Create a chat completion",
      description: `
        A parameter that is unknown or not supported is a 400 that names it. An empty reply is an error, except after a
        tool's result or with \`stop\`.`,
      input: {
        messages: `
          In any order that OpenAI takes. \`system\` and \`developer\` messages go after the site's own prompt, and a
          message's \`name\` is ignored.`,
        "messages.tool_calls.function.arguments":
          'If they are not a JSON object, the model gets them as `{ "invalid_json": … }`.',
        tools: "Function tools. A model that takes none answers with a 400.",
        response_format: `
          \`json_schema\` goes to the provider. \`json_object\` also adds an instruction, and drops whatever surrounds
          the object.`,
        stop: "A 400 for a model that OpenAI serves only through its Responses API.",
        max_completion_tokens: "A budget may lower it. Either way, the reply then ends with `length`.",
        max_tokens: "Used if there is no `max_completion_tokens`.",
        "stream_options.include_usage": "Adds a last chunk with `usage`, cached and reasoning tokens included.",
        n: "Only 1 is supported.",
        logprobs: "Not supported: asking for it is a 400.",
        top_logprobs: "Not supported: asking for it is a 400.",
        logit_bias: "Not supported: asking for it is a 400.",
        audio: "Not supported: asking for it is a 400.",
        web_search_options: "Not supported: asking for it is a 400.",
        functions: "Not supported: asking for it is a 400.",
        function_call: "Not supported: asking for it is a 400.",
      },
      output: { model: "The model that answered, unless that is a fallback which the member is not offered." },
      errors: ["no_provider_key", "budget_exceeded", "feature_not_in_plan", "rate_limited"],
      example: { model: "assistant/<id>", messages: [{ role: "user", content: "Hello" }] },
    },
    "POST /v1/responses": {
      summary: "Create a response",
      description: `
        This works with every provider, and the notes on chat completions hold for it too. Nothing is stored, so a
        \`file_id\`, an \`item_reference\` and the routes of stored responses and conversations are a 400.
        \`text.verbosity\`, \`reasoning.mode\` and a message's \`phase\` are ignored.

        With the AI SDK, set \`providerOptions: { openai: { store: false } }\`. Otherwise it sends references to
        earlier replies in place of their text. Those usually work, because a reply to that client ends with an empty
        reasoning item whose id holds the text. They fail if you stopped the reply, or removed its reasoning parts.`,
      input: {
        input: `
          Text, or items: messages, and function calls with their outputs. An output's images and PDFs reach the model
          in a message after it. A reasoning item is ignored, since its thinking comes back in the \`call_id\`.`,
        instructions: "They go after the site's own prompt.",
        tools: `
          Function tools, which are strict only if they say so. A built-in or custom tool is a 400, and so is
          \`allowed_tools\`.`,
        reasoning: "Visible thinking comes back as a reasoning item's `summary`.",
        previous_response_id: "A 400, because nothing is stored.",
        conversation: "A 400, because nothing is stored.",
        prompt: "A 400, because nothing is stored.",
        background: "A 400, because nothing is stored.",
      },
      errors: ["no_provider_key", "budget_exceeded", "feature_not_in_plan", "rate_limited"],
      example: { model: "assistant/<id>", input: [{ role: "user", content: [{ type: "input_text", text: "Hello" }] }] },
    },
    "POST /v1/embeddings": {
      summary: "Create embeddings",
      description: `
        OpenAI, Azure, Gemini, Mistral, Cohere, Bedrock, Together, OpenRouter and endpoints of your own can embed. No
        fallback ever stands in, since two models' vectors cannot be compared. If the site has a list of allowed
        models, the model must be on it.`,
      input: {
        input: "Up to 2,048 texts. Tokens in place of text work only at OpenAI and Azure.",
        input_type: "Cohere's models embed documents unless this is `search_query`. Gemini gets it as its task type.",
      },
      output: { usage: "Gemini reports none, so its tokens are estimated." },
      errors: ["no_provider_key", "budget_exceeded", "feature_not_in_plan", "rate_limited"],
      example: { model: "openai/text-embedding-3-small", input: ["Opening hours"] },
    },
    "GET /v1/models": {
      summary: "List models",
      description: "The chat models and the assistants that the caller may use. Embedding models are left out.",
    },
    "GET /v1/models/{model}": {
      summary: "Get a model",
      input: { model: "Its id, with the slash as it is." },
    },
  },
};
