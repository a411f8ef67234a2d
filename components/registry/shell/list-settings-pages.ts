import {
  AppWindowIcon,
  BellIcon,
  BookOpenIcon,
  BotIcon,
  BracesIcon,
  BriefcaseBusinessIcon,
  Building2Icon,
  ChartColumnIcon,
  ChartLineIcon,
  ContactIcon,
  CreditCardIcon,
  DatabaseIcon,
  DoorOpenIcon,
  EyeIcon,
  GlobeIcon,
  HistoryIcon,
  InboxIcon,
  KeyRoundIcon,
  LayersIcon,
  type LucideIcon,
  MessageCircleIcon,
  PackageIcon,
  PaletteIcon,
  ReceiptTextIcon,
  ScaleIcon,
  ScrollTextIcon,
  SparklesIcon,
  TagIcon,
  ToggleRightIcon,
  TrendingUpIcon,
  UserRoundIcon,
  UserSearchIcon,
  UsersIcon,
  WalletIcon,
  WebhookIcon,
  WrenchIcon,
} from "lucide-react";
import type { Site } from "@/components/core/site/site-context";
import { isAdmin } from "@/lib/core/auth/schema";

type SettingsPageLink = { href: string; label: string; icon: LucideIcon };
export type SettingsGroup = { name: string; icon: LucideIcon; pages: SettingsPageLink[] };

/** Undefined for a page that does not apply. */
const page = (path: string, label: string, icon: LucideIcon, applies = true): SettingsPageLink | undefined =>
  applies ? { href: `/settings/${path}`, label, icon } : undefined;

const group = (name: string, icon: LucideIcon, pages: (SettingsPageLink | undefined)[]): SettingsGroup => ({
  name,
  icon,
  pages: pages.filter((link) => link !== undefined),
});

/** What comes of a website's visitors, which a manager sees too. */
const VISITOR_PAGES = [
  page("inbox", "Inbox", InboxIcon),
  page("leads", "Leads", ContactIcon),
  page("insights", "Insights", ChartLineIcon),
  page("visitors", "Visitors' data", UserSearchIcon),
];

function listAdminGroups({ tenant: { isRoot } }: Site): SettingsGroup[] {
  const operator = group("Operator", Building2Icon, [
    page("agencies", "Agencies", Building2Icon),
    page("plans", "Plans", PackageIcon),
    page("margins", "Margins", TrendingUpIcon),
    page("sign-up", "Sign-up", DoorOpenIcon),
  ]);
  return [
    ...(isRoot ? [operator] : []),
    group("Clients", BriefcaseBusinessIcon, [
      page("clients", "All clients", BriefcaseBusinessIcon),
      page("people", "People", UsersIcon),
      page("access", "What clients see", EyeIcon),
    ]),
    group("Assistants", SparklesIcon, [
      page("assistants", "All assistants", BotIcon),
      page("knowledge", "Knowledge", BookOpenIcon),
      page("tools", "Tools", WrenchIcon),
      page("prompt", "System prompt", ScrollTextIcon),
      page("models", "Models", LayersIcon),
      page("features", "Features", ToggleRightIcon),
    ]),
    group("Website", AppWindowIcon, [
      page("widgets", "Widgets", MessageCircleIcon),
      ...VISITOR_PAGES,
      page("webhooks", "Webhooks", WebhookIcon),
    ]),
    group("Providers", KeyRoundIcon, [
      page("providers", "Provider keys", KeyRoundIcon),
      page("prices", "Prices", TagIcon),
    ]),
    group("Spending", WalletIcon, [
      page("usage", "Usage", ChartColumnIcon),
      page("earnings", "Earnings", TrendingUpIcon),
      page("budgets", "Budgets", WalletIcon),
      page("alerts", "Alerts", BellIcon),
      page("billing", "Billing", CreditCardIcon, !isRoot),
    ]),
    group("Site", GlobeIcon, [
      page("brand", "Brand", PaletteIcon),
      page("domains", "Domains", GlobeIcon, !isRoot),
      page("legal", "Terms", ScaleIcon),
      page("audit", "Audit log", HistoryIcon),
      page("site-data", "Site data", DatabaseIcon),
    ]),
    group("Account", UserRoundIcon, [
      page("account", "Name and password", UserRoundIcon),
      page("api", "API", BracesIcon),
      page("data", "Your data", DatabaseIcon),
    ]),
  ];
}

function listMemberGroup({ tenant, member: { managedWorkspaceId }, offersApi = false }: Site): SettingsGroup {
  const statement = { href: `/statements/${managedWorkspaceId}`, label: "Statement", icon: ReceiptTextIcon };
  return group("Account", UserRoundIcon, [
    page("account", "Name and password", UserRoundIcon),
    page("usage", "Usage", ChartColumnIcon),
    ...(managedWorkspaceId
      ? [page("people", "People", UsersIcon), page("knowledge", "Knowledge", BookOpenIcon), ...VISITOR_PAGES, statement]
      : []),
    page("providers", "Providers", KeyRoundIcon, tenant.allowPersonalKeys),
    page("api", "API", BracesIcon, offersApi),
    page("data", "Your data", DatabaseIcon),
  ]);
}

/** For the sidebar and the command menu. Each page checks its caller itself. */
export function listSettingsGroups(site: Site): SettingsGroup[] {
  return isAdmin(site.member) ? listAdminGroups(site) : [listMemberGroup(site)];
}
