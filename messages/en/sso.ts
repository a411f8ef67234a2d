export default {
  title: "Single sign-on",
  signIn: {
    button: "Continue with single sign-on",
    or: "or",
    workEmail: "Work email",
    continue: "Continue",
    usePassword: "Use a password instead",
  },
  step: {
    description: "Your organisation requires your work account here. Sign in to it as {email} to continue.",
  },
  link: {
    description: "Sign in here with the account that you use at work.",
    account: "Work account",
    connected: "Connected",
    notConnected: "Not connected",
    onlyWay: "You sign in only with this account.",
    connect: "Connect",
    disconnect: "Disconnect",
    disconnectTitle: "Disconnect your work account?",
    disconnectHint:
      "You will sign in with your password. Other devices that signed in with your work account are signed out.",
  },
  confirm: {
    explanation: "To show that it is you, sign in to your work account again. You will then come back here.",
    button: "Confirm that it is you",
    done: "Your work account has confirmed that it is you.",
  },
  password: {
    addressFixed: "This address comes from your work account.",
    unused: "You sign in with your work account, and use no password here.",
    choose: "Add a password",
    linkSent: "A link to choose a password is on its way to {email}.",
  },
  ending: {
    adminTitle: "Make {name} an admin?",
    warning:
      "This person has signed in through a client’s single sign-on, which cannot open their account after this. They are signed out, and lose the API tokens, personal keys and two-step verification that they added since. They are mailed, and may have to choose a new password.",
  },
  test: {
    title: "Test single sign-on",
    description:
      "This checks the setup with your work account, and signs nobody in here. This site’s admins see the result, with the details that your provider sends.",
    expired: "This link has expired or has been replaced. Ask for a new one.",
    start: "Start the test",
    again: "Test again",
    passed: "The test passed, as {email}.",
    failed: "The test failed.",
    claims: "Claims that were received",
    toSettings: "Back to settings",
  },
  failed: {
    title: "Single sign-on did not work",
    back: "Go back",
  },
  problems: {
    expired: "This sign-in has expired, or was begun in another browser. Start again.",
    denied: "The sign-in was cancelled, or your organisation did not allow it.",
    unreachable: "Your organisation’s sign-in service did not answer. Try again in a moment.",
    misconfigured: "Single sign-on is not set up correctly, or its secret has expired. Tell your IT team.",
    invalid:
      "The answer from your organisation’s sign-in service could not be verified. If this happens again, tell your IT team.",
    unverified: "Your work account has no verified email address. Ask your IT team to verify it.",
    wrong_domain: "That account is not one of your organisation’s. Try again with your work account.",
    has_account:
      "This address already has an account here, which is not connected to your work account. Sign in with your password, or reset it. You can then connect the two in Settings → Security.",
    invited: "You have been sent an invitation. Use the link in it to join.",
    removed: "Your account here was removed. Ask for an invitation to join again.",
    seats_full: "This site has no free seat. Ask an admin to make room, then try again.",
    suspended: "This site is suspended, so nobody can join it now.",
    other_account:
      "You signed in to another person’s work account, or to one with another address. Try again with your own.",
    not_fresh: "Your work account did not ask you to sign in again. Sign out of it, then try again.",
    busy: "Signing in is not possible just now. Try again in a minute.",
  },
  errors: {
    noProvider: "Single sign-on is not set up for this address. Check it, or use your password.",
    notHere: "Your work account cannot be used on this site. Ask support where to sign in.",
    mustStayLinked: "You need your work account to sign in here, so it cannot be disconnected.",
    passwordNeeded: "Enter your password.",
    confirmFirst: "Confirm that it is you first, by signing in to your work account again.",
  },
  mail: {
    subject: "How you sign in to {brand} has changed",
    text: "After a change by an admin, your work account no longer signs you in as {email}. Your account and chats are still there. If you have no password, or yours does not work, choose a new one.",
    cleared:
      "For your safety, any two-step verification, API tokens and personal keys that were added since you first used your work account here have been removed.",
  },
} as const;
