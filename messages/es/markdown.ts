import type { Translation } from "../shapes";

export default {
  image: "Imagen",
  namedImage: "Imagen: {name}",
  code: "Código",
  copyCode: "Copiar el código",
  table: "Tabla",
  copyTable: "Copiar la tabla",
  saveTable: "Guardar la tabla como CSV",
  formula: "Fórmula",
  diagram: "Diagrama",
  showSource: "Mostrar el código del diagrama",
} satisfies Translation<"markdown">;
