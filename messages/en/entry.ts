export default {
  email: "Email",
  signIn: "Sign in",
  signOut: "Sign out",
  backToSignIn: "Back to sign in",
  siteDescription: "Chat with {name}.",
  links: {
    support: "Support",
    terms: "Terms",
    privacy: "Privacy",
  },
  linkRequest: {
    submit: "Get a link",
    again: "Ask again",
  },
  spentLink: {
    title: "This link has been used or has expired",
    description: "A link works once, for an hour.",
    askAgain: "Ask for a new link",
    invitation: "If you made your account with it, sign in. If not, ask whoever sent it for a new one.",
  },
  forgotPassword: {
    pageTitle: "Reset your password",
    title: "Forgot your password?",
    byMail: {
      description: "We will mail you a link to choose a new one.",
      sent: "If this address has an account here, a link is on its way. It works for an hour.",
    },
    withoutMail: {
      description: "This site cannot send mail, so your link goes to whoever runs its server.",
      sent: "If this address has an account here, whoever runs the server can now pass you its link. It works for an hour.",
    },
  },
  join: {
    pageTitle: "Create your account",
    title: "Join {site}",
    description: "Choose a password to get started.",
    descriptionWithRole:
      "{role, select, owner {You are invited as an owner.} admin {You are invited as an admin.} other {You are invited as a manager.}} Choose a password to get started.",
    operatorTitle: "Create the operator's account",
    operatorDescription: "You will run this deployment and create its agencies.",
    name: "Your name",
    password: "Password",
    submit: "Create account",
  },
  register: {
    pageTitle: "Create an account",
    description: "Give your work address, and we will mail you a link to confirm it.",
    sent: "A mail is on its way to this address. Its link works for an hour.",
    closedTitle: "Accounts are by invitation",
    closedDescription: "Ask an admin of {site} to invite you.",
  },
  arrive: {
    pageTitle: "Welcome",
    title: "Welcome to {site}",
    signingIn: "Signing you in…",
  },
  suspended: {
    pageTitle: "Suspended",
    title: "{site} is suspended",
    description: "Chat is not available for now. Nothing has been deleted.",
    reason: "The reason, which only admins see: <text>{reason}</text>",
    signIn: "Sign in to get your data",
    manageBilling: "Manage billing",
  },
  mail: {
    stop: "Stop these mails",
  },
} as const;
