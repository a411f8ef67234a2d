export type * from "./responses";

/** The same on the agency's hosts and on the client's. */
export const sharedPath = (id: string): string => `/shared/${id}`;

/** The share that a pasted link names, whichever site it was made for. */
export const findShareId = (link: string): string | undefined =>
  /\/shared\/([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})/i.exec(link)?.[1];
