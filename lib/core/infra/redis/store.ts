import type { TenantKey } from "../tenant-key";

/** A token bucket that holds `capacity` and refills from empty in `seconds`. */
export type Limit = {
  key: TenantKey;
  capacity: number;
  seconds: number;
  /** The bucket must hold a token, but keeps it. */
  checkOnly?: boolean;
};
export type Counters = Record<string, number>;
export type StreamEntry = { id: string; value: string };

/**
 * What instances share and can afford to lose: no budget or bill rests on it. Every key expires, `seconds` after it was
 * last written. Some rate limits' keys hold an email or IP address, for a day at most. Upstash bills each command.
 */
export type Store = {
  /** Takes a token from every limit and gives 0, or from none and gives the seconds until it could. */
  takeTokens(limits: Limit[]): Promise<number>;
  returnTokens(limits: Limit[]): Promise<void>;
  /** The amounts are whole numbers. */
  addToCounters(key: TenantKey, amounts: Counters, seconds: number): Promise<void>;
  readCounters(key: TenantKey): Promise<Counters>;
  /** Keeps the last `keep` entries. */
  append(key: TenantKey, values: string[], bounds: { keep: number; seconds: number }): Promise<void>;
  /** Oldest first, from the start if there is no `id`. */
  readAfter(key: TenantKey, id?: string): Promise<StreamEntry[]>;
  /** Newest first. */
  readLatest(key: TenantKey, count: number): Promise<StreamEntry[]>;
  raiseFlag(key: TenantKey, seconds: number): Promise<void>;
  lowerFlag(key: TenantKey): Promise<void>;
  readFlags(keys: TenantKey[]): Promise<boolean[]>;
};
