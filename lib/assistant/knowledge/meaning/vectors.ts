// A vector is stored twice: as one bit for each dimension, which is quick to scan, and as one byte, which ranks well.

/** The index that holds the signs takes no row of more than 2.7 kB. */
export const MAX_DIMENSIONS = 8192;

/** An endpoint can send anything. */
export const isUsable = (vector: number[]): boolean =>
  vector.length > 0 && vector.length <= MAX_DIMENSIONS && vector.every(Number.isFinite);

/** As PostgreSQL reads a bit string. */
export const toSigns = (vector: number[]): string => vector.map((component) => (component > 0 ? 1 : 0)).join("");

/** The largest component becomes ±127. The scale is not kept, since only a vector's direction counts. */
export function toBase64(vector: number[]): string {
  const largest = Math.max(...vector.map(Math.abs)) || 1;
  const bytes = Int8Array.from(vector, (component) => Math.round((127 * component) / largest));
  return Buffer.from(bytes.buffer).toString("base64");
}

/** The sum of the vectors' directions, each with its weight. */
export function blend(vectors: number[][], weights: number[]): number[] {
  const sum: number[] = [];
  for (const [index, vector] of vectors.entries()) {
    const scale = (weights[index] ?? 0) / (Math.hypot(...vector) || 1);
    for (const [at, component] of vector.entries()) sum[at] = (sum[at] ?? 0) + component * scale;
  }
  return sum;
}

/** The cosine of their angle, times the question's length, which is the same for every passage. */
export function measureLikeness(question: number[], base64: string): number {
  const components = new Int8Array(Buffer.from(base64, "base64"));
  let [product, squares] = [0, 0];
  for (let at = 0; at < components.length; at++) {
    const component = components[at] ?? 0;
    product += component * (question[at] ?? 0);
    squares += component * component;
  }
  return product / (Math.sqrt(squares) || 1);
}
