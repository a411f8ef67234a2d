import type { Subject } from "../subject";

export const tools: Subject = {
  title: "Tools",
  summary: "Give assistants MCP servers and HTTP actions, and decide which tools run freely.",
  description: `
    A tool server is a remote MCP server, over Streamable HTTP, or one HTTP action. It belongs to one client or to the
    whole agency, and never moves. Every tool starts with the policy \`ask\`, even one that its server calls read-only.

    An MCP server's tools are listed again in the background once the list is five minutes old. A new or changed tool
    then waits, and no model is offered it until an admin sets its policy.

    A model's arguments are checked against the tool's JSON Schema first. A few keywords, such as most formats, are
    not checked, so your server must still validate its input. A member's chats can run 300 tools a minute.

    A call is sent once, and may take two minutes. Its result is cut at 32,000 characters. If the result repeats a
    header or another secret, that becomes \`[hidden]\`.

    ## HTTP actions

    An action has one tool. The model gets its description and its fields, and never its address or headers.

    | The field | Where it is sent |
    | --- | --- |
    | One that the address names as \`{name}\`, \`{{name}}\` or \`:name\` | In that place, in the path or in a query's value |
    | Any other, with GET or DELETE | In the query |
    | Any other, with POST, PUT or PATCH | In a JSON body, or in a form if the action has the header \`Content-Type: application/x-www-form-urlencoded\` |

    A field in the address must be required, unless it is the whole value of a query parameter. A placeholder cannot
    stand in the host or in a parameter's name. Write any other brace as \`%7B\` or \`%7D\`. A value in the path cannot
    be empty or only dots, or hold a line break or any of \`/ \\ % ? # ;\`. The address with its values may have 8,000
    characters.

    | If your server | The outcome is |
    | --- | --- |
    | Answers 2xx | \`done\`. The first 1 MB is read, and a web page is reduced to its words |
    | Answers 502, 504, 520, 524, or 503 without \`Retry-After\` | \`unknown\`, since a proxy may have lost the answer |
    | Answers any other 4xx or 5xx, or cannot be reached | \`failed\` |
    | Takes the request, and then breaks off or runs out of time | \`unknown\` |
    | Answers 301, 307 or 308 | \`failed\`. Correct the address |
    | Answers 302 | \`done\`, with the result from the new address. It is \`unknown\` if there is none, or if that is a web page |
    | Answers 303 | \`done\`, with the result from the new address if it can be had |

    The model chooses every value. Do not put a field inside a formula or a search expression that grants access, and
    do not trust one to say who is asking.

    After a redirect, the result is fetched with GET, through at most three redirects. No header of the action goes to
    another origin.`,
  fields: {
    url: "It must be public and use https, unless the operator has exempted its host. It is not encrypted when it is stored.",
    "fields.type": "A `date` is YYYY-MM-DD, and a `choice` is one of `choices`.",
  },
  operations: {
    "POST /api/admin/tool-servers": {
      summary: "Add a server or an action",
      description: `
        An MCP server is asked for its tools first. If it cannot be reached or refuses the headers, the answer is a 400
        with the cause. One that was given no headers and asks for OAuth is saved with a \`shared\` sign-in, and has no
        tools until [an admin signs in](/api/docs/tool-sign-in).

        The agency and each client can have 100, and a server can have 200 tools.`,
      input: {
        name: "Members see it beside each call.",
        headers: `
          Sent with every request, and stored encrypted. There may be 20, with 8,192 characters in all. \`Host\`,
          \`Content-Length\` and other headers that the transport sets are refused.`,
      },
      errors: ["conflict"],
      example: {
        name: "Find an order",
        url: "https://shop.example.com/orders/{number}",
        headers: { "X-API-Key": "<key>" },
        action: { description: "Looks up an order.", method: "GET", fields: [{ name: "number" }] },
      },
    },
    "GET /api/admin/tool-servers": {
      summary: "List servers",
      description: "They are in order of name.",
    },
    "GET /api/admin/tool-servers/{id}": { summary: "Get a server" },
    "PATCH /api/admin/tool-servers/{id}": {
      summary: "Change a server or its policies",
      description: `
        A change is all or nothing. A new address, headers or sign-in is tried at the server first. Any other change
        sends no request, so a server that is down can still be turned off.

        Saved headers work only for the scheme, host and port that they were given for, so send them again if one of
        those changes. A new address or
        \`signIn\` ends all sign-ins. A server cannot become an action, nor an action a server.`,
      errors: ["conflict"],
      example: { policies: { look_up_order: "auto", delete_order: "off" } },
    },
    "DELETE /api/admin/tool-servers/{id}": {
      summary: "Delete a server",
      description:
        "Its assistants go on without it. The other side is not told, so revoke the key or the grant there too.",
    },
    "POST /api/admin/tool-servers/{id}/refresh": {
      summary: "List its tools again",
      description: "A failure is in the answer's `problem`, and the tools then stay as they were.",
    },
    "POST /api/admin/tool-servers/{id}/try": {
      summary: "Try a tool",
      description: "This really runs the tool, whatever its policy. An admin can try 60 a minute.",
      input: { tool: "The server's name for it." },
      example: { tool: "look_up_order", input: { number: "1042" } },
    },
  },
};
