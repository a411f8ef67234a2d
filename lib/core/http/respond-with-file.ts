import { slugify } from "@/lib/core/text/schema";

const TYPES = {
  csv: "text/csv; charset=utf-8",
  json: "application/json",
  md: "text/markdown; charset=utf-8",
  zip: "application/zip",
};

/** A download. The name may be a person's own text, so only its letters and digits are used. */
export function respondWithFile(name: string, extension: keyof typeof TYPES, body: BodyInit): Response {
  const disposition = `attachment; filename="${slugify(name) || "export"}.${extension}"`;
  return new Response(body, { headers: { "content-type": TYPES[extension], "content-disposition": disposition } });
}
