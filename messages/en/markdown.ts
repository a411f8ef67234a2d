export default {
  image: "Image",
  namedImage: "Image: {name}",
  code: "Code",
  copyCode: "Copy the code",
  table: "Table",
  copyTable: "Copy the table",
  saveTable: "Save the table as CSV",
  formula: "Formula",
  diagram: "Diagram",
  showSource: "Show the diagram’s code",
} as const;
