// The fields of a segment. The integration checks them, as it does those of its own form.

import { element, field } from "./dom.js";
import { RangeForm } from "./range-form.js";
import { text } from "./strings.js";

/** @typedef {PixelRange & {name: string, reverse: boolean, mirror: boolean}} SegmentFields */

export class SegmentForm extends RangeForm {
  #inputs = {
    name: element("input", { type: "text", autocomplete: "off" }),
    reverse: element("input", { type: "checkbox" }),
    mirror: element("input", { type: "checkbox" }),
  };

  /** @param {Strip} strip @param {SegmentFields} fields @param {import("./range-form.js").FormActions} actions */
  constructor(strip, fields, actions) {
    super(strip, fields, actions, text("confirm_remove"));
    const { name, reverse, mirror } = this.#inputs;
    name.value = fields.name;
    reverse.checked = fields.reverse;
    mirror.checked = fields.mirror;
    const named = (/** @type {"name" | "reverse" | "mirror"} */ key) => field(text(key), this.#inputs[key], key);
    this.root.prepend(
      element("div", { class: `fields ${this.rangeClass}` }, named("name"), ...this.rangeFields),
      element("div", { class: "options" }, named("reverse"), named("mirror")),
    );
  }

  /** @returns {SegmentFields} */
  get fields() {
    const { name, reverse, mirror } = this.#inputs;
    return { name: name.value, ...this.range, reverse: reverse.checked, mirror: mirror.checked };
  }

  focus() {
    this.#inputs.name.select();
    this.#inputs.name.focus();
  }
}
