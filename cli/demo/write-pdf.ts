export type PdfPage = { heading: string; paragraphs: string[] };

const LINE = /\S.{0,84}(?=\s|$)/g;

const show = (text: string): string => `(${text.replace(/[\\()]/g, "\\$&")}) '`;

function drawPage({ heading, paragraphs }: PdfPage): string {
  const body = paragraphs.map((paragraph) => `T* ${(paragraph.match(LINE) ?? []).map(show).join(" ")}`);
  return `BT 72 770 Td 16 TL /Bold 18 Tf ${show(heading)} /Plain 11 Tf ${body.join("\n")} ET`;
}

/** A4 pages of Latin-1 text. The demo ships in the package, and this is all that it would use of a PDF library. */
export function writePdf(pages: PdfPage[]): Buffer {
  const font = (name: string): string =>
    `<< /Type /Font /Subtype /Type1 /BaseFont /${name} /Encoding /WinAnsiEncoding >>`;
  const kids = pages.map((_, index) => `${5 + index * 2} 0 R`).join(" ");
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    `<< /Type /Pages /Kids [${kids}] /Count ${pages.length} /MediaBox [0 0 595 842] >>`,
    font("Helvetica"),
    font("Helvetica-Bold"),
    ...pages.flatMap((page, index) => {
      const drawing = drawPage(page);
      return [
        `<< /Type /Page /Parent 2 0 R /Contents ${6 + index * 2} 0 R /Resources << /Font << /Plain 3 0 R /Bold 4 0 R >> >> >>`,
        `<< /Length ${drawing.length} >>\nstream\n${drawing}\nendstream`,
      ];
    }),
  ];
  let file = "%PDF-1.4\n";
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, "0")} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + table + trailer, "latin1");
}
