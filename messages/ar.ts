import account from "./ar/account";
import api from "./ar/api";
import auth from "./ar/auth";
import chat from "./ar/chat";
import claims from "./ar/claims";
import common from "./ar/common";
import dictation from "./ar/dictation";
import entry from "./ar/entry";
import errors from "./ar/errors";
import fields from "./ar/fields";
import files from "./ar/files";
import inbox from "./ar/inbox";
import insights from "./ar/insights";
import keys from "./ar/keys";
import knowledge from "./ar/knowledge";
import leaving from "./ar/leaving";
import legal from "./ar/legal";
import markdown from "./ar/markdown";
import people from "./ar/people";
import replies from "./ar/replies";
import sharing from "./ar/sharing";
import shell from "./ar/shell";
import sso from "./ar/sso";
import summaries from "./ar/summaries";
import usage from "./ar/usage";
import visitors from "./ar/visitors";
import widget from "./ar/widget";

export const arabic = {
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
