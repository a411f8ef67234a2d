/** Follows the page breaks that a word processor recorded when it last laid the document out. */
export class Pages {
  current = 1;
  #isBlank = true;
  #hasRecord = false;

  fill(): void {
    this.#isBlank = false;
  }

  /** A break that the author typed. It ends even a blank page. */
  force(): void {
    this.current += 1;
    this.#isBlank = true;
  }

  /** A paragraph or a section that must be at the top of a page. */
  startFresh(): void {
    if (!this.#isBlank) this.force();
  }

  /** The program's record that a page began here. Word also records a page that a typed break has begun. */
  record(): void {
    this.#hasRecord = true;
    this.startFresh();
  }

  /** The cells of a row stand side by side, so a page that ends inside the row may be recorded in each of them. */
  sideBySide<Cell, Result>(cells: Cell[], read: (cell: Cell) => Result): Result[] {
    const [top, wasBlank] = [this.current, this.#isBlank];
    let bottom = top;
    const results = cells.map((cell) => {
      [this.current, this.#isBlank] = [top, wasBlank];
      const result = read(cell);
      bottom = Math.max(bottom, this.current);
      return result;
    });
    [this.current, this.#isBlank] = [bottom, false];
    return results;
  }

  /** The records may be missing, or stale after another program's edit, so they must add up to the file's own count. */
  agreeWith(statedCount: number | undefined): boolean {
    return statedCount ? this.current > 1 && this.current === statedCount : this.#hasRecord;
  }
}
