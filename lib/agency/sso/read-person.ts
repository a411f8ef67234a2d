import { emailSchema, toOneLine } from "@/lib/core/text/schema";
import { type Claims, SsoFailure } from "./failure";
import { findVendor } from "./schema";
import type { Provider } from "./stored-provider";

export type Person = { subject: string; email: string; name: string; claims: Claims };

const MAX_NAME_LENGTH = 80;

/** Some providers send their booleans as text. */
const isTrue = (claim: unknown): boolean => [true, "true", "True", 1, "1"].includes(claim as string);

/** Whether these claims say both what the address is and whether it has been verified. */
export const speaksOfAddress = ({ email, email_verified, xms_edov }: Claims): boolean =>
  Boolean(email) && (email_verified ?? xms_edov) !== undefined;

function readName({ name, given_name, family_name }: Claims, email: string): string {
  const parts = name ? [name] : [given_name, family_name];
  const whole = toOneLine(parts.filter((part) => typeof part === "string").join(" "));
  return (whole || email.replace(/@.*/, "")).slice(0, MAX_NAME_LENGTH).toWellFormed();
}

function findDoubt(issuer: string, claims: Claims): string | undefined {
  // In Entra, a tenant's admin can give anyone any address. xms_edov says that its domain's owner was verified.
  if (findVendor(issuer) === "entra")
    return isTrue(claims.xms_edov)
      ? undefined
      : "xms_edov is not true. Add it as an optional claim of the ID token, and verify the address's domain in Entra.";
  return isTrue(claims.email_verified ?? claims.xms_edov) ? undefined : "email_verified is not true.";
}

/**
 * Who the provider says that this is, if they have a verified address at one of its domains. `token` holds the claims of
 * the ID token, and `userinfo` those that had to be asked for.
 */
export function readPerson(
  { issuer, domains }: Pick<Provider, "issuer" | "domains">,
  token: Claims,
  userinfo: Claims = {},
): Person {
  const claims = { ...userinfo, ...token };
  const { sub: subject, hd } = token;
  if (typeof subject !== "string" || !/^[^\p{Cc}\p{Cs}]{1,255}$/u.test(subject))
    throw new SsoFailure("invalid", "The ID token's sub is not text of up to 255 characters.", claims);

  // A word on one address says nothing of another, so both are taken from the same place.
  const source = speaksOfAddress(token) || !userinfo.email ? token : userinfo;
  const { data: email } = emailSchema.safeParse(source.email);
  // Our own reading of an address folds some letters, by which one mailbox could pass for another.
  if (!email || /[^ -~]/.test(String(source.email)))
    throw new SsoFailure("unverified", "There is no email claim with an address in it.", claims);
  const doubt = findDoubt(issuer, source);
  if (doubt) throw new SsoFailure("unverified", doubt, claims);

  if (!domains.some((domain) => email.endsWith(`@${domain}`)))
    throw new SsoFailure("wrong_domain", `${email} is not at one of this connection's domains.`, claims);
  // Anyone can make a personal Google account with a work address, and keep it after they have left.
  if (findVendor(issuer) === "google" && !domains.includes(String(hd).toLowerCase()))
    throw new SsoFailure(
      "wrong_domain",
      hd
        ? "The ID token's hd is not one of this connection's domains."
        : "The ID token has no hd, so this is no Google Workspace account.",
      claims,
    );
  return { subject, email, name: readName(claims, email), claims };
}
