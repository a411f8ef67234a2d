import { asActor, type MemberContext } from "@/lib/auth/context";
import { callFunction, unwrap } from "@/lib/infra/database";
import type { LivePrompt } from "./schema";

export async function getLivePrompt({ db }: MemberContext): Promise<LivePrompt> {
  const [live] = await unwrap(
    db.from("prompt_versions").select("body, number").is("workspace_id", null).eq("is_live", true),
  );
  return { prompt: live?.body ?? "", version: live?.number ?? 0 };
}

export async function publishPrompt(context: MemberContext, prompt: string): Promise<LivePrompt> {
  return { prompt, version: await callFunction("publish_prompt", { ...asActor(context), p_body: prompt }) };
}
