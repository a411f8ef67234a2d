import account from "./de/account";
import api from "./de/api";
import auth from "./de/auth";
import chat from "./de/chat";
import claims from "./de/claims";
import common from "./de/common";
import dictation from "./de/dictation";
import entry from "./de/entry";
import errors from "./de/errors";
import fields from "./de/fields";
import files from "./de/files";
import inbox from "./de/inbox";
import insights from "./de/insights";
import keys from "./de/keys";
import knowledge from "./de/knowledge";
import leaving from "./de/leaving";
import legal from "./de/legal";
import markdown from "./de/markdown";
import people from "./de/people";
import replies from "./de/replies";
import sharing from "./de/sharing";
import shell from "./de/shell";
import sso from "./de/sso";
import summaries from "./de/summaries";
import usage from "./de/usage";
import visitors from "./de/visitors";
import widget from "./de/widget";

export const german = {
  account,
  api,
  auth,
  chat,
  claims,
  common,
  dictation,
  entry,
  errors,
  fields,
  files,
  inbox,
  insights,
  keys,
  knowledge,
  leaving,
  legal,
  markdown,
  people,
  replies,
  sharing,
  shell,
  sso,
  summaries,
  usage,
  visitors,
  widget,
};
