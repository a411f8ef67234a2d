import { type VisitorProfile, visitorProfileSchema } from "@/lib/assistant/widgets/schema";
import { asVisitor, type VisitorContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { limitVisitorRate } from "./limit-visitor-rate";

export async function getVisitorProfile(context: VisitorContext): Promise<VisitorProfile> {
  await limitVisitorRate(context, "read");
  return visitorProfileSchema.parse(await callFunction("get_visitor_profile", asVisitor(context)));
}
