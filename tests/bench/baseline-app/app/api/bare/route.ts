/** The least that a Next route can do: hand the request on, and the provider's bytes back. */
export async function POST(request: Request) {
  const upstream = await fetch(`${process.env.OPENAI_BASE_URL}/chat/completions`, {
    method: "POST",
    headers: { authorization: request.headers.get("authorization") ?? "", "content-type": "application/json" },
    body: await request.text(),
  });
  return new Response(upstream.body, {
    status: upstream.status,
    headers: { "content-type": "text/event-stream", "cache-control": "no-store, no-transform" },
  });
}
