export const ROLES = ["owner", "admin", "manager", "member"] as const;
export type Role = (typeof ROLES)[number];

export const isAdmin = ({ role }: { role: Role }): boolean => role === "admin" || role === "owner";

/** Whether a screen must keep vendors, models and counts of tokens from this member. */
export const seesAssistantOnly = (viewer: { tenant: { isAssistantOnly: boolean }; member: { role: Role } }): boolean =>
  viewer.tenant.isAssistantOnly && !isAdmin(viewer.member);
