// A row of colours, and the browser's own picker for any other.

import { element, filler, press, roam } from "./dom.js";
import { text } from "./strings.js";

/** @type {{name: string, rgb: Rgb, kelvin?: number}[]} */
const SWATCHES = [
  { name: "warm_white", rgb: [255, 190, 120], kelvin: 2700 },
  { name: "neutral_white", rgb: [255, 224, 186], kelvin: 4000 },
  { name: "cool_white", rgb: [250, 250, 255], kelvin: 6500 },
  { name: "red", rgb: [255, 0, 0] },
  { name: "orange", rgb: [255, 140, 0] },
  { name: "green", rgb: [0, 255, 90] },
  { name: "blue", rgb: [0, 110, 255] },
  { name: "pink", rgb: [255, 0, 160] },
];

export class Colors {
  #swatches = roam(element("div", { class: "swatches" }));
  #custom = element("input", { type: "color" });
  root = element("div", { class: "colors", role: "group" }, this.#swatches, element("span", {}, this.#custom));
  #fill = filler(this.#swatches);
  #choose;
  #reported = "";

  /** @param {(data: {rgb_color: number[]} | {color_temp_kelvin: number}) => void} choose */
  constructor(choose) {
    this.#choose = choose;
    this.#custom.addEventListener("change", () =>
      choose({ rgb_color: [1, 3, 5].map((at) => Number.parseInt(this.#custom.value.slice(at, at + 2), 16)) }),
    );
  }

  /** @param {LightState} light */
  update({ attributes: { rgb_color, color_temp_kelvin } }) {
    this.root.ariaLabel = text("color");
    this.#custom.ariaLabel = this.#custom.title = text("custom_color");
    this.#fill(text("color"), () => SWATCHES.map((swatch) => this.#button(swatch)));
    press(this.#swatches, String(color_temp_kelvin ?? rgb_color));
    const hex = `#${(rgb_color ?? [255, 255, 255]).map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
    if (hex !== this.#reported) this.#custom.value = this.#reported = hex;
  }

  /** @param {(typeof SWATCHES)[number]} swatch */
  #button({ name, rgb, kelvin }) {
    return element("button", {
      value: String(kelvin ?? rgb),
      title: text(name),
      "aria-label": text(name),
      style: `background: rgb(${rgb})`,
      click: () => this.#choose(kelvin ? { color_temp_kelvin: kelvin } : { rgb_color: rgb }),
    });
  }
}
