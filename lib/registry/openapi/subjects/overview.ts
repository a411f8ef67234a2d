export const OVERVIEW = `
  The API does all that the screens do. The host of a request chooses the site, so a credential from one agency is
  worth nothing at another. A [client's own site](/api/docs/clients) takes only sessions that were made there, and API
  tokens of its workspace.

  ## Credentials

  Send a credential as \`Authorization: Bearer <token>\`. Each operation says who may call it, and its example names
  the credential that it takes.

  | Credential | Comes from | Opens |
  | --- | --- | --- |
  | \`ACCESS_TOKEN\` | [Signing in](/api/docs/sign-in) | All that the person's role allows, for about an hour |
  | \`API_TOKEN\` | [Settings → API](/api/docs/tokens) | \`/v1\` or, if it was made for prompts, the routes of prompts |
  | \`VISITOR_TOKEN\` | [A widget](/api/docs/visitors) | One visitor's chats |

  In a browser, the session's cookie takes the place of a token. No CORS headers are sent, so a page on another host
  must call through its own server.

  ## Requests and answers

  Bodies are JSON, unless an operation takes a file's bytes. A \`POST\` without a body counts as \`{}\`, and JSON may
  be nested 32 deep. On Vercel no body may be over 4.5 MB, whatever an operation's own limit is.

  An answer may gain fields in a later release, so ignore those that you do not know. Days and months are in UTC.

  A rate limit allows a burst of its full size, and then refills steadily. Past a limit, the answer is a 429 with
  \`Retry-After\`.

  ## Paging

  Most lists answer with a \`nextCursor\`. Send that as \`cursor\` to get the next page, until it is null. A cursor
  still works if the items of its page have gone. Where a list takes \`q\`, case and accents make no difference.`;
