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
  },
  mail: {
    stop: "Stop these mails",
    linkNote: "The link works once, for an hour. If you did not ask for it, ignore this mail: nothing has changed.",
    choosePassword: "Choose a new password",
    confirm: {
      subject: "Confirm your address for {site}",
      text: "To finish making your account at {site}, choose a password.",
      action: "Create your account",
    },
    reset: {
      subject: "Reset your password for {site}",
      text: "Someone asked to reset the password of {email} at {site}.",
    },
    hasAccount: {
      subject: "You already have an account at {site}",
      text: "Someone tried to sign up as {email}. Sign in as usual or, if you have forgotten your password, choose a new one.",
    },
    refusal: {
      subject: "You cannot sign up at {site}",
      text: "Someone tried to sign up as {email}, which cannot be done for this address. If that was you, ask support to add you.",
    },
  },
  workspaceSwitcher: {
    label: "Workspace:",
  },
  errors: {
    emailNeeded: "Give the email address that you will sign in with.",
    byInvitation: "Accounts here are by invitation. Ask an admin for one.",
    domainNotAdmitted:
      "Addresses at this domain cannot sign up here. Use your work address, or ask an admin for an invitation.",
    tooManyLinks: "Too many links were asked for. Look for an earlier one in your mail.",
    alreadyInvited: "You have been sent an invitation. Use the link in that instead.",
  },
} as const;
