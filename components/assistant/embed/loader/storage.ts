// The page's own storage, since a frame's is partitioned or blocked. Where this throws too, memory lasts for the page.
const PREFIX = "site-chat:";
const AREAS = ["localStorage", "sessionStorage"] as const;

type Slot<Value> = { read(): Value | null; write(value: Value | null): void };

/** What could not be stored. It is newer than whatever the storage holds. */
const memory = new Map<string, unknown>();

export function openSlot<Value>(area: (typeof AREAS)[number], name: string): Slot<Value> {
  const key = PREFIX + name;
  return {
    read() {
      if (memory.has(key)) return memory.get(key) as Value | null;
      try {
        return JSON.parse(window[area].getItem(key) ?? "null");
      } catch {
        return null;
      }
    },
    write(value) {
      try {
        if (value === null) window[area].removeItem(key);
        else window[area].setItem(key, JSON.stringify(value));
        memory.delete(key);
      } catch {
        memory.set(key, value);
      }
    },
  };
}

/** Also for widgets on the site's other pages: a customer who signs out has left them all. */
export function forgetEverything(): void {
  memory.clear();
  for (const area of AREAS) {
    try {
      for (const key of Object.keys(window[area])) if (key.startsWith(PREFIX)) window[area].removeItem(key);
    } catch {
      // Storage that cannot be read holds nothing of ours.
    }
  }
}

/** Gives a function that has the site's other tabs call `onReset`. */
export function shareResets(onReset: () => void): () => void {
  try {
    const tabs = new BroadcastChannel(PREFIX);
    tabs.onmessage = onReset;
    return () => tabs.postMessage(null);
  } catch {
    // A browser that blocks storage may block this too.
    return () => {};
  }
}
