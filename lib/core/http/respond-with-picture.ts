export function respondWithPicture(bytes: Uint8Array, type: string, cacheControl: string): Response {
  const headers = {
    "content-type": type,
    "cache-control": cacheControl,
    "content-security-policy": "default-src 'none'",
  };
  return new Response(new Uint8Array(bytes), { headers });
}
