import type { Translation } from "../shapes";

export default {
  image: "Imagem",
  namedImage: "Imagem: {name}",
  code: "Código",
  copyCode: "Copiar o código",
  table: "Tabela",
  copyTable: "Copiar a tabela",
  saveTable: "Salvar a tabela como CSV",
  formula: "Fórmula",
  diagram: "Diagrama",
  showSource: "Mostrar o código do diagrama",
} satisfies Translation<"markdown">;
