import {
  BellIcon,
  BracesIcon,
  Building2Icon,
  ChartColumnIcon,
  CreditCardIcon,
  DatabaseIcon,
  DoorOpenIcon,
  FoldersIcon,
  GlobeIcon,
  HistoryIcon,
  KeyRoundIcon,
  LayersIcon,
  type LucideIcon,
  PackageIcon,
  PaletteIcon,
  ScaleIcon,
  ScrollTextIcon,
  TagIcon,
  ToggleRightIcon,
  TrendingUpIcon,
  UserRoundIcon,
  UsersIcon,
  WalletIcon,
} from "lucide-react";
import type { Site } from "@/components/core/site/site-context";
import { isAdmin } from "@/lib/core/auth/schema";

export type SettingsPageLink = { href: string; label: string; icon: LucideIcon; group: string };

type Audience = "member" | "admin" | "agencyAdmin" | "operator";

const PAGES: (SettingsPageLink & { audience: Audience })[] = [
  { group: "Operator", href: "/settings/agencies", label: "Agencies", icon: Building2Icon, audience: "operator" },
  { group: "Operator", href: "/settings/plans", label: "Plans", icon: PackageIcon, audience: "operator" },
  { group: "Operator", href: "/settings/margins", label: "Margins", icon: TrendingUpIcon, audience: "operator" },
  { group: "Operator", href: "/settings/sign-up", label: "Sign-up", icon: DoorOpenIcon, audience: "operator" },
  { group: "Assistant", href: "/settings/providers", label: "Providers", icon: KeyRoundIcon, audience: "member" },
  { group: "Assistant", href: "/settings/models", label: "Models", icon: LayersIcon, audience: "admin" },
  { group: "Assistant", href: "/settings/prompt", label: "System prompt", icon: ScrollTextIcon, audience: "admin" },
  { group: "Team", href: "/settings/people", label: "People", icon: UsersIcon, audience: "admin" },
  { group: "Team", href: "/settings/workspaces", label: "Workspaces", icon: FoldersIcon, audience: "admin" },
  { group: "Spending", href: "/settings/usage", label: "Usage", icon: ChartColumnIcon, audience: "member" },
  { group: "Spending", href: "/settings/alerts", label: "Alerts", icon: BellIcon, audience: "member" },
  { group: "Spending", href: "/settings/budgets", label: "Budgets", icon: WalletIcon, audience: "admin" },
  { group: "Spending", href: "/settings/prices", label: "Prices", icon: TagIcon, audience: "admin" },
  { group: "Spending", href: "/settings/billing", label: "Billing", icon: CreditCardIcon, audience: "agencyAdmin" },
  { group: "Site", href: "/settings/brand", label: "Brand", icon: PaletteIcon, audience: "admin" },
  { group: "Site", href: "/settings/domains", label: "Domains", icon: GlobeIcon, audience: "agencyAdmin" },
  { group: "Site", href: "/settings/features", label: "Features", icon: ToggleRightIcon, audience: "admin" },
  { group: "Site", href: "/settings/legal", label: "Terms", icon: ScaleIcon, audience: "admin" },
  { group: "Site", href: "/settings/audit", label: "Audit log", icon: HistoryIcon, audience: "admin" },
  { group: "Account", href: "/settings/account", label: "Name and password", icon: UserRoundIcon, audience: "member" },
  { group: "Account", href: "/settings/api", label: "API", icon: BracesIcon, audience: "member" },
  { group: "Account", href: "/settings/data", label: "Your data", icon: DatabaseIcon, audience: "member" },
];

/** For the sidebar and the command menu. Each page checks its visitor itself. */
export function listSettingsPages({ tenant, member }: Site): SettingsPageLink[] {
  const may: Record<Audience, boolean> = {
    member: true,
    admin: isAdmin(member),
    agencyAdmin: isAdmin(member) && !tenant.isRoot,
    operator: isAdmin(member) && tenant.isRoot,
  };
  return PAGES.filter(({ audience }) => may[audience]);
}
