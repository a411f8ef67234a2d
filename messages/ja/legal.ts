import type { Translation } from "../shapes";

export default {
  titles: {
    terms: "利用規約",
    dpa: "データ処理契約",
  },
  version: "第{version}版（<date></date>）",
  unreviewed: "これはひな形です。利用する前に弁護士による確認が必要です。",
} satisfies Translation<"legal">;
