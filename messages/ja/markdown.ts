import type { Translation } from "../shapes";

export default {
  image: "画像",
  namedImage: "画像：{name}",
  code: "コード",
  copyCode: "コードをコピー",
  table: "表",
  copyTable: "表をコピー",
  saveTable: "表をCSVで保存",
  formula: "数式",
  diagram: "図",
  showSource: "図のコードを表示",
} satisfies Translation<"markdown">;
