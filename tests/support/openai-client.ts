import OpenAI from "openai";
import { Agent, buildConnector, fetch } from "undici";
import type { Client } from "./client";

const connect = buildConnector({});
/** Node does not resolve *.localhost. */
const dispatcher = new Agent({ connect: (options, done) => connect({ ...options, hostname: "127.0.0.1" }, done) });

/** For other people's clients, which are otherwise left as they come. */
export const fetchOnLoopback = ((url: string, init: object) =>
  fetch(url, { ...init, dispatcher })) as never as typeof globalThis.fetch;

/** The official client at someone's host. It does not retry, so that a test sees each answer. */
export const openAiAt = ({ origin }: Client, apiKey: string) =>
  new OpenAI({ baseURL: `${origin}/v1`, apiKey, maxRetries: 0, fetch: fetchOnLoopback });
