/** Passes on only the first JSON object of a streamed text: a model that was merely asked for one may put it in a code fence. */
export class ObjectTrimmer {
  /** The text so far, for as long as no object has begun. */
  withheld = "";
  #depth = 0;
  #state: "before" | "inside" | "string" | "escape" | "after" = "before";

  push(text: string): string {
    let kept = "";
    for (const character of text) {
      if (this.#state === "after") break;
      if (this.#state === "before" && character !== "{") {
        this.withheld += character;
        continue;
      }
      this.withheld = "";
      kept += character;
      this.#advance(character);
    }
    return kept;
  }

  #advance(character: string): void {
    if (this.#state === "escape") this.#state = "string";
    else if (this.#state === "string")
      this.#state = character === "\\" ? "escape" : character === '"' ? "inside" : "string";
    else if (character === '"') this.#state = "string";
    else {
      this.#depth += Number(character === "{") - Number(character === "}");
      this.#state = this.#depth === 0 ? "after" : "inside";
    }
  }
}
