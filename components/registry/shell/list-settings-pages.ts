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
  LinkIcon,
  LogInIcon,
  type LucideIcon,
  MessageCircleIcon,
  NotebookPenIcon,
  PackageIcon,
  PaletteIcon,
  ReceiptTextIcon,
  ScaleIcon,
  ScrollTextIcon,
  ShieldCheckIcon,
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
import type { English } from "@/lib/core/language/schema";

/** Labels and names are keys of the catalogue. */
type PageLabel = keyof English["shell"]["pages"];
type GroupName = keyof English["shell"]["groups"];

type SettingsPageLink = { href: string; label: PageLabel; icon: LucideIcon };
export type SettingsGroup = { name: GroupName; icon: LucideIcon; pages: SettingsPageLink[] };

/** Undefined for a page that does not apply. */
const page = (path: string, label: PageLabel, icon: LucideIcon, applies = true): SettingsPageLink | undefined =>
  applies ? { href: `/settings/${path}`, label, icon } : undefined;

const group = (name: GroupName, icon: LucideIcon, pages: (SettingsPageLink | undefined)[]): SettingsGroup => ({
  name,
  icon,
  pages: pages.filter((link) => link !== undefined),
});

/** What comes of a website's visitors, which a manager sees too. */
const VISITOR_PAGES = [
  page("inbox", "inbox", InboxIcon),
  page("leads", "leads", ContactIcon),
  page("insights", "insights", ChartLineIcon),
  page("visitors", "visitors", UserSearchIcon),
];

function listAdminGroups({ tenant: { isRoot } }: Site): SettingsGroup[] {
  const operator = group("operator", Building2Icon, [
    page("agencies", "agencies", Building2Icon),
    page("plans", "plans", PackageIcon),
    page("margins", "margins", TrendingUpIcon),
    page("sign-up", "signUp", DoorOpenIcon),
  ]);
  return [
    ...(isRoot ? [operator] : []),
    group("clients", BriefcaseBusinessIcon, [
      page("clients", "clients", BriefcaseBusinessIcon),
      page("people", "people", UsersIcon),
      page("access", "access", EyeIcon),
    ]),
    group("assistants", SparklesIcon, [
      page("assistants", "assistants", BotIcon),
      page("knowledge", "knowledge", BookOpenIcon),
      page("tools", "tools", WrenchIcon),
      page("prompt", "prompt", ScrollTextIcon),
      page("models", "models", LayersIcon),
      page("features", "features", ToggleRightIcon),
    ]),
    group("website", AppWindowIcon, [
      page("widgets", "widgets", MessageCircleIcon),
      ...VISITOR_PAGES,
      page("webhooks", "webhooks", WebhookIcon),
    ]),
    group("providers", KeyRoundIcon, [
      page("providers", "providerKeys", KeyRoundIcon),
      page("prices", "prices", TagIcon),
    ]),
    group("spending", WalletIcon, [
      page("usage", "usage", ChartColumnIcon),
      page("earnings", "earnings", TrendingUpIcon),
      page("budgets", "budgets", WalletIcon),
      page("alerts", "alerts", BellIcon),
      page("billing", "billing", CreditCardIcon, !isRoot),
    ]),
    group("site", GlobeIcon, [
      page("brand", "brand", PaletteIcon),
      page("domains", "domains", GlobeIcon, !isRoot),
      page("sign-in", "signIn", LogInIcon),
      page("legal", "legal", ScaleIcon),
      page("audit", "audit", HistoryIcon),
      page("site-data", "siteData", DatabaseIcon),
    ]),
    group("account", UserRoundIcon, [
      page("account", "account", UserRoundIcon),
      page("instructions", "instructions", NotebookPenIcon),
      page("shared", "shared", LinkIcon),
      page("security", "security", ShieldCheckIcon),
      page("api", "api", BracesIcon),
      page("data", "data", DatabaseIcon),
    ]),
  ];
}

function listMemberGroup({ tenant, member: { managedWorkspaceId }, offersApi = false }: Site): SettingsGroup {
  const statement: SettingsPageLink = {
    href: `/statements/${managedWorkspaceId}`,
    label: "statement",
    icon: ReceiptTextIcon,
  };
  return group("account", UserRoundIcon, [
    page("account", "account", UserRoundIcon),
    page("instructions", "instructions", NotebookPenIcon),
    page("shared", "shared", LinkIcon),
    page("security", "security", ShieldCheckIcon),
    page("usage", "usage", ChartColumnIcon),
    ...(managedWorkspaceId
      ? [page("people", "people", UsersIcon), page("knowledge", "knowledge", BookOpenIcon), ...VISITOR_PAGES, statement]
      : []),
    page("providers", "providers", KeyRoundIcon, tenant.allowPersonalKeys),
    page("api", "api", BracesIcon, offersApi),
    page("data", "data", DatabaseIcon),
  ]);
}

/** For the sidebar and the command menu. Each page checks its caller itself. */
export function listSettingsGroups(site: Site): SettingsGroup[] {
  return isAdmin(site.member) ? listAdminGroups(site) : [listMemberGroup(site)];
}
