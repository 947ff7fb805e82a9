// What the forms of a segment and of an indicator share: a range of pixels, an error, and the buttons.

import { element, field } from "./dom.js";
import { between, cellOf, isMatrix, pixelIn } from "./ranges.js";
import { text } from "./strings.js";

/** @typedef {{save(): void, cancel(): void, remove: (() => void) | undefined, moved(edge: Edge): void}} FormActions */

const numberInput = () => element("input", { type: "number", inputmode: "numeric", min: 1 });

export class RangeForm {
  #first = numberInput();
  #last = numberInput();
  // On a matrix, those two are its columns.
  #top = numberInput();
  #bottom = numberInput();
  #error = element("p", { class: "error", role: "alert", hidden: true });
  #strip;

  /**
   * @param {Strip} strip
   * @param {PixelRange} range
   * @param {FormActions} actions
   * @param {string} question Asked before removing.
   */
  constructor(strip, range, { save, cancel, remove, moved }, question) {
    this.#strip = strip;
    /** For a form to put among its own fields, which it adds at the start of `root`. */
    this.rangeFields = isMatrix(strip)
      ? [
          field(text("left"), this.#first, "edge"),
          field(text("right"), this.#last, "edge"),
          field(text("top"), this.#top, "edge"),
          field(text("bottom"), this.#bottom, "edge"),
        ]
      : [field(text("first"), this.#first), field(text("last"), this.#last)];
    this.rangeClass = isMatrix(strip) ? "edges" : "";
    this.setRange(range);
    for (const type of ["input", "focus"]) {
      for (const input of [this.#first, this.#top]) input.addEventListener(type, () => moved("first"));
      for (const input of [this.#last, this.#bottom]) input.addEventListener(type, () => moved("last"));
    }
    const submit = (/** @type {Event} */ event) => {
      event.preventDefault();
      save();
    };
    this.root = element(
      "form",
      {
        novalidate: true,
        submit,
        input: () => this.#error.setAttribute("hidden", ""),
        keydown: (event) => event.key === "Escape" && cancel(),
      },
      this.#error,
      element(
        "div",
        { class: "actions" },
        ...(remove ? [removeButton(remove, question)] : []),
        element("button", { type: "button", click: cancel }, text("cancel")),
        element("button", { class: "primary" }, text("save")),
      ),
    );
  }

  /** An empty number counts as 0, which the integration refuses. An edge outside a matrix gives NaN. @returns {PixelRange} */
  get range() {
    const strip = this.#strip;
    if (!strip.plane || !isMatrix(strip)) return { first: Number(this.#first.value), last: Number(this.#last.value) };
    const from0 = (/** @type {HTMLInputElement} */ { valueAsNumber: typed }, /** @type {number} */ most) =>
      Number.isInteger(typed) && typed >= 1 && typed <= most ? typed - 1 : Number.NaN;
    const { width, height } = strip.plane;
    const corner = pixelIn(strip, from0(this.#first, width), from0(this.#top, height));
    return between(strip, corner, pixelIn(strip, from0(this.#last, width), from0(this.#bottom, height)));
  }

  /** @param {PixelRange} range */
  setRange(range) {
    const [first, last] = [cellOf(this.#strip, range.first), cellOf(this.#strip, range.last)];
    const matrix = isMatrix(this.#strip);
    this.#first.valueAsNumber = matrix ? first.column + 1 : range.first;
    this.#last.valueAsNumber = matrix ? last.column + 1 : range.last;
    this.#top.valueAsNumber = first.row + 1;
    this.#bottom.valueAsNumber = last.row + 1;
  }

  /** Sends once at a time, and shows a refusal. Returns whether it worked. @param {() => Promise<unknown>} send */
  async submit(send) {
    if (this.root.ariaBusy) return false;
    this.root.ariaBusy = "true";
    try {
      const { width = 1, height = 1 } = this.#strip.plane ?? {};
      if (Number.isNaN(this.range.first)) throw new Error(text("outside_matrix", { width, height }));
      await send();
      return true;
    } catch (error) {
      this.#error.textContent = /** @type {{message?: string}} */ (error)?.message ?? text("failed");
      this.#error.hidden = false;
      this.root.ariaBusy = null;
      return false;
    }
  }
}

/** The first press only asks. @param {() => void} remove @param {string} question */
function removeButton(remove, question) {
  const button = element("button", { type: "button", class: "danger" }, text("remove"));
  button.addEventListener("click", () => {
    if (button.classList.contains("asking")) return remove();
    button.classList.add("asking");
    button.textContent = question;
  });
  return button;
}
