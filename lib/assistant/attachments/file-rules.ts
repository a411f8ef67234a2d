export const MAX_FILE_BYTES = 20 * 1024 * 1024;
export const MAX_FILES_PER_MESSAGE = 10;
export const MAX_DOCUMENT_CHARACTERS = 400_000;
/** As many images as providers take in one request. */
export const MAX_VIEWS = 20;

export const attachmentUrl = (id: string): string => `/api/attachments/${id}`;

export function attachmentIdOf(url: string): string | undefined {
  return /^\/api\/attachments\/([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})$/.exec(url)?.[1];
}

export const isImage = ({ mediaType }: { mediaType: string }): boolean => mediaType.startsWith("image/");
