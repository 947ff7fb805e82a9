// A number in a range. A native range input gives it its keys and its role, but takes no pointer: browsers differ on
// whether a touch beside the thumb moves it, and on whether a scroll that starts there does.

import { element, icon } from "./dom.js";
import { DraggedValue } from "./dragged-value.js";
import { clamp } from "./ranges.js";
import { text } from "./strings.js";

/** @typedef {{min: number, max: number, step: number, format(value: number): string}} Scale */

/** @type {Scale} */
export const PERCENT = { min: 0, max: 100, step: 1, format: (percent) => text("percentage", { percent }) };

export class Slider {
  #input = element("input", { type: "range" });
  #label = element("span");
  #number = element("span", { class: "value" });
  #scale = PERCENT;
  #value;

  /**
   * @param {string} iconName
   * @param {(value: number) => Promise<void>} send Called for every move.
   */
  constructor(iconName, send) {
    const caption = element("div", { class: "caption", "aria-hidden": "true" });
    caption.append(icon(iconName), this.#label, this.#number);
    this.root = element("div", { class: "slider" }, this.#input, caption);
    this.#value = new DraggedValue(this.root, {
      valueAt: (event) => this.#valueAt(event),
      send,
      draw: (value) => this.#draw(value),
    });
    this.#input.addEventListener("input", () => this.#value.set(this.#input.valueAsNumber));
    // With no value the input rests at its lowest, where this key would change nothing.
    this.#input.addEventListener("keydown", (event) => {
      if (event.key === "Home" && this.root.matches(".unset")) void this.#value.set(this.#scale.min);
    });
  }

  /** @param {string} label @param {number | undefined} value None if the light has none now. */
  update(label, value, scale = PERCENT) {
    this.#scale = scale;
    this.#input.ariaLabel = this.#label.textContent = label;
    Object.assign(this.#input, { min: scale.min, max: scale.max, step: scale.step });
    this.#value.report(value);
  }

  /** @param {PointerEvent} event */
  #valueAt(event) {
    const { left, width } = this.root.getBoundingClientRect();
    const { min, max, step } = this.#scale;
    return clamp(Math.round((min + ((max - min) * (event.clientX - left)) / width) / step) * step, min, max);
  }

  /** @param {number | undefined} value */
  #draw(value) {
    const { min, max, format } = this.#scale;
    this.#input.valueAsNumber = value ?? min;
    this.#number.textContent = value === undefined ? "" : format(value);
    this.#input.ariaValueText = this.#number.textContent || text("no_value");
    this.root.classList.toggle("unset", value === undefined);
    this.root.style.setProperty("--filled", `${(100 * ((value ?? min) - min)) / (max - min)}%`);
  }
}
