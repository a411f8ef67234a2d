import type { Subject } from "../subject";

export const signIn: Subject = {
  title: "Signing in",
  summary: "Open, renew and end a session, and finish what a mailed link began.",
  description: `
    Signing in gives an \`accessToken\`, and sets cookies that renew themselves. A session is checked at every request,
    so signing out, a new role or a removal holds from the next one.

    Asking for a link is answered alike whether or not the address has an account. A link works once, and only on the
    site that it leads to.`,
  fields: {
    accessToken: "Send it as a bearer token. It lasts about an hour.",
    token: "The token in the link.",
    name: "The person's name, for a new account.",
    password: "From 10 characters to 72 bytes.",
  },
  operations: {
    "POST /api/auth/sign-in": {
      summary: "Sign in",
      description: `
        If the answer has \`owes\`, that names a step, such as setting up a second factor, which the session must
        complete before it can do anything else. After 10 wrong passwords for an account from one network address,
        further tries wait for up to 15 minutes.`,
      input: { password: "The person's password." },
      errors: ["invalid_credentials", "code_required", "invalid_code", "sso_required", "rate_limited"],
      example: { email: "someone@example.com", password: "<password>" },
    },
    "POST /api/auth/code": {
      summary: "Give a second factor's code",
      description: "For a session that is answered with `code_required`, such as one that came through single sign-on.",
      errors: ["invalid_code"],
    },
    "POST /api/auth/refresh": {
      summary: "Renew the access token",
      description: "It takes the session's cookie, and not a bearer token.",
    },
    "POST /api/auth/sign-out": { summary: "Sign out" },
    "POST /api/auth/forgot-password": {
      summary: "Ask for a reset link",
      description: "The link is mailed, and lasts an hour.",
      errors: ["rate_limited"],
    },
    "POST /api/auth/reset-password": {
      summary: "Reset a password",
      description: `
        This signs the person in, and ends their other sessions. Someone who has a second factor must also give
        \`code\`. Without it, the password stays and the link is not spent.`,
      errors: ["link_expired", "code_required", "invalid_code", "sign_in_needed"],
    },
    "POST /api/auth/join": {
      summary: "Accept an invitation",
      description: "This makes the account and signs it in.",
      input: { email: "Only the first operator gives this, since their link was made for no address." },
      errors: ["link_expired", "seats_full", "sign_in_needed"],
    },
    "POST /api/auth/register": {
      summary: "Ask for a link to sign up",
      description: "For an address at one of a workspace's sign-up domains. The link is mailed, and lasts an hour.",
      errors: ["rate_limited"],
    },
    "POST /api/auth/register/complete": {
      summary: "Finish signing up",
      description:
        "The person joins the workspace that lists their domain, or as their invitation says if they hold one.",
      errors: ["link_expired", "seats_full", "sign_in_needed"],
    },
    "POST /api/auth/move": {
      summary: "Move a session to the primary host",
      description: "This trades an owner's cookie for a link, which lasts two minutes.",
      output: { url: "On the primary host. Its fragment is the token with which to arrive there." },
    },
    "POST /api/auth/arrive": {
      summary: "Arrive by a link",
      description: "This sets the session's cookie on this host.",
      errors: ["link_expired"],
    },
  },
};
