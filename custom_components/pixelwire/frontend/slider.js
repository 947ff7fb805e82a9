// A percentage. A native range input gives it its keys and its role, but takes no pointer: browsers differ on
// whether a touch beside the thumb moves it, and on whether a scroll that starts there does.

import { element, icon } from "./dom.js";

export class Slider {
  #input = element("input", { type: "range", max: 100 });
  #label = element("span");
  #value = element("span", { class: "value" });
  #held = false;
  #reported = Number.NaN;

  /**
   * @param {string} iconName
   * @param {(percent: number) => void} change Called when the slider is let go.
   */
  constructor(iconName, change) {
    const caption = element("div", { class: "caption", "aria-hidden": "true" });
    caption.append(icon(iconName), this.#label, this.#value);
    this.root = element("div", { class: "slider" }, this.#input, caption);
    this.#input.addEventListener("input", () => this.#draw());
    this.#input.addEventListener("change", () => change(this.#input.valueAsNumber));
    this.root.addEventListener("pointerdown", (event) => {
      if (event.button || this.#input.matches(":disabled")) return;
      this.#held = true;
      this.root.setPointerCapture(event.pointerId);
    });
    this.root.addEventListener("pointermove", (event) => this.#held && this.#moveTo(event));
    this.root.addEventListener("pointerup", (event) => {
      if (!this.#held) return;
      this.#held = false;
      this.#moveTo(event);
      change(this.#input.valueAsNumber);
    });
    this.root.addEventListener("pointercancel", () => this.reset());
  }

  /** @param {string} label @param {number} percent */
  update(label, percent) {
    this.#input.ariaLabel = this.#label.textContent = label;
    // The user's value stands until the light reports a new one.
    if (percent !== this.#reported && !this.#held) this.#input.valueAsNumber = percent;
    this.#reported = percent;
    this.#draw();
  }

  /** Goes back to the light's own value. */
  reset() {
    this.#held = false;
    this.#input.valueAsNumber = this.#reported;
    this.#draw();
  }

  /** @param {PointerEvent} event */
  #moveTo(event) {
    const { left, width } = this.root.getBoundingClientRect();
    this.#input.valueAsNumber = Math.round((100 * (event.clientX - left)) / width);
    this.#draw();
  }

  #draw() {
    this.#value.textContent = `${this.#input.value}%`;
    this.root.style.setProperty("--filled", `${this.#input.value}%`);
  }
}
