const PREFIX = "draft:";

// Storage can be full or forbidden, and a draft is not worth failing the page for.
function attempt<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

export function readDraft(key: string): string {
  return attempt((storage) => storage.getItem(PREFIX + key)) ?? "";
}

export function writeDraft(key: string, text: string): void {
  attempt((storage) => (text ? storage.setItem(PREFIX + key, text) : storage.removeItem(PREFIX + key)));
}

export function clearDrafts(): void {
  attempt((storage) => {
    for (const key of Object.keys(storage)) if (key.startsWith(PREFIX)) storage.removeItem(key);
  });
}
