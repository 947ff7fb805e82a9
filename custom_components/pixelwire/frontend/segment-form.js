// The fields of a segment. The integration checks them, as it does those of its own form.

import { element } from "./dom.js";
import { text } from "./strings.js";

/** @typedef {PixelRange & {name: string, reverse: boolean, mirror: boolean}} SegmentFields */

export class SegmentForm {
  #inputs = {
    name: element("input", { type: "text", autocomplete: "off" }),
    first: element("input", { type: "number", inputmode: "numeric", min: 1 }),
    last: element("input", { type: "number", inputmode: "numeric", min: 1 }),
    reverse: element("input", { type: "checkbox" }),
    mirror: element("input", { type: "checkbox" }),
  };
  #error = element("p", { class: "error", role: "alert", hidden: true });

  /**
   * @param {SegmentFields} fields
   * @param {{save(): void, cancel(): void, remove: (() => void) | undefined, moved(edge: Edge): void}} actions
   */
  constructor(fields, { save, cancel, remove, moved }) {
    const { name, first, last, reverse, mirror } = this.#inputs;
    name.value = fields.name;
    reverse.checked = fields.reverse;
    mirror.checked = fields.mirror;
    this.setRange(fields);
    for (const type of ["input", "focus"]) {
      first.addEventListener(type, () => moved("first"));
      last.addEventListener(type, () => moved("last"));
    }
    const field = (/** @type {keyof SegmentFields} */ key) =>
      element("label", { class: key }, element("span", {}, text(key)), this.#inputs[key]);
    const submit = (/** @type {Event} */ event) => {
      event.preventDefault();
      save();
    };
    this.root = element(
      "form",
      { novalidate: true, submit, keydown: (event) => event.key === "Escape" && cancel() },
      element("div", { class: "fields" }, field("name"), field("first"), field("last")),
      element("div", { class: "options" }, field("reverse"), field("mirror")),
      this.#error,
      element(
        "div",
        { class: "actions" },
        ...(remove ? [removeButton(remove)] : []),
        element("button", { type: "button", click: cancel }, text("cancel")),
        element("button", { class: "primary" }, text("save")),
      ),
    );
  }

  /** An empty number counts as 0, which the integration refuses with its reason. @returns {SegmentFields} */
  get fields() {
    const { name, first, last, reverse, mirror } = this.#inputs;
    const range = { first: Number(first.value), last: Number(last.value) };
    return { name: name.value, ...range, reverse: reverse.checked, mirror: mirror.checked };
  }

  /** @param {PixelRange} range */
  setRange(range) {
    this.#inputs.first.valueAsNumber = range.first;
    this.#inputs.last.valueAsNumber = range.last;
  }

  /** @param {string} message */
  showError(message) {
    this.#error.textContent = message;
    this.#error.hidden = false;
  }

  focus() {
    this.#inputs.name.select();
    this.#inputs.name.focus();
  }
}

/** The first press only asks. @param {() => void} remove */
function removeButton(remove) {
  const button = element("button", { type: "button", class: "danger" }, text("remove"));
  button.addEventListener("click", () => {
    if (button.classList.contains("asking")) return remove();
    button.classList.add("asking");
    button.textContent = text("confirm_remove");
  });
  return button;
}
