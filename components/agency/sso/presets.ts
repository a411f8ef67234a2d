import type { Vendor } from "@/lib/agency/sso/schema";

type Preset = {
  name: string;
  /** What to do in the provider's console. */
  steps: string[];
  /** The provider's own names for the fields. Google's issuer is always the same, so it is not asked for. */
  labels: { issuer?: string; clientId: string; clientSecret: string };
  issuerHint?: string;
};

export const PRESETS: Record<Vendor, Preset> = {
  google: {
    name: "Google Workspace",
    steps: [
      "In the Google Cloud console of the organisation, open Google Auth Platform, and set the audience to Internal.",
      "Under Clients, create a client of the type Web application.",
      "Add each address below as an authorised redirect URI, then copy the client's ID and secret here.",
    ],
    labels: { clientId: "Client ID", clientSecret: "Client secret" },
  },
  entra: {
    name: "Microsoft Entra",
    steps: [
      "In the Entra admin centre, open App registrations, and register an app for this directory only.",
      "Under Authentication, add each address below as a redirect URI of the Web platform.",
      "Under Token configuration, add the optional claims email and xms_edov to the ID token. If xms_edov is not listed, add it in the manifest, under optionalClaims.",
      "Under Certificates & secrets, make a client secret. Note when it expires, since sign-in stops then.",
    ],
    labels: {
      issuer: "Directory (tenant) ID",
      clientId: "Application (client) ID",
      clientSecret: "Client secret's value",
    },
    issuerHint: "It is on the app's Overview page.",
  },
  other: {
    name: "Another OpenID Connect provider",
    steps: [
      "At the provider, make a web client that has a secret and uses the authorization code flow.",
      "Add each address below as a redirect URI.",
      "Allow the scopes openid, email and profile. The provider must send email_verified as true.",
    ],
    labels: { issuer: "Issuer", clientId: "Client ID", clientSecret: "Client secret" },
    issuerHint: "The address of its discovery document will do too.",
  },
};
