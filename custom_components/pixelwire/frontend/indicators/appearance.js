// The fields that say how an entity is shown: a colour for each state, or a bar.

import { element, field, hexOf } from "../dom.js";
import { decimalInput, readNumber } from "../numbers.js";
import { text } from "../strings.js";
import { statesOf } from "./entities.js";

/** @type {Rgb[]} */
const COLORS = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 160, 0],
  [160, 0, 255],
];

/** @param {Rgb | undefined} rgb @param {string} label */
function colorInput(rgb, label) {
  const value = hexOf(rgb ?? [255, 255, 255]);
  return element("input", { type: "color", value, "aria-label": label });
}

/** @param {HTMLInputElement} input */
const rgbOf = ({ value }) => [1, 3, 5].map((at) => Number.parseInt(value.slice(at, at + 2), 16));

export class StateColors {
  root = element("div", { class: "states" });
  /** @type {{state(): string, color: HTMLInputElement}[]} */
  #rows = [];

  /** @param {Hass} hass @param {LightState} entity @param {Partial<Binding>} saved */
  constructor(hass, entity, saved) {
    const known = statesOf(entity);
    const colors = new Map(Object.entries(saved.colors ?? {}));
    if (!colors.size && known[0]) colors.set(known[0], [255, 0, 0]);
    for (const state of new Set([...known, ...colors.keys()])) {
      const name = hass.formatEntityState(entity, state);
      const shown = element("input", { type: "checkbox", checked: colors.has(state) });
      const color = this.#add(field(name, shown), () => (shown.checked ? state : ""), name, colors.get(state));
      color.addEventListener("input", () => {
        shown.checked = true;
      });
    }
    if (!known.includes("on") || !known.includes("off")) this.#addOther();
  }

  get fields() {
    const shown = this.#rows.filter((row) => row.state());
    return { colors: Object.fromEntries(shown.map((row) => [row.state(), rgbOf(row.color)])) };
  }

  /** There is always an empty row, for a state that the entity does not list. */
  #addOther() {
    const name = text("other_state");
    const typed = element("input", { type: "text", placeholder: name, "aria-label": name, autocapitalize: "off" });
    typed.addEventListener("input", () => this.#addOther(), { once: true });
    this.#add(typed, () => typed.value.trim(), name);
  }

  /** @param {HTMLElement} control @param {() => string} state @param {string} name @param {Rgb} [rgb] */
  #add(control, state, name, rgb) {
    const color = colorInput(rgb ?? COLORS[this.#rows.length % COLORS.length], text("color_of_state", { state: name }));
    this.#rows.push({ state, color });
    this.root.append(element("div", { class: "options" }, control, color));
    return color;
  }
}

export class BarFields {
  #color;
  #reverse;
  #scale;

  /** A timer's bar has no scale. @param {LightState} entity @param {Partial<Binding>} saved @param {boolean} scaled */
  constructor(entity, saved, scaled) {
    const { min, max } = entity.attributes;
    this.#color = colorInput(saved.color ?? COLORS[scaled ? 1 : 3], text("bar_color"));
    this.#reverse = element("input", { type: "checkbox", checked: Boolean(saved.reverse) });
    this.#scale = scaled && {
      empty: decimalInput(saved.minimum ?? min ?? 0),
      full: decimalInput(saved.maximum ?? max ?? 100),
    };
    const options = element("div", { class: "options" }, field(text("from_last"), this.#reverse), this.#color);
    this.root = element("div", { class: "states" }, options);
    if (!this.#scale) return;
    const ends = [field(text("empty_at"), this.#scale.empty), field(text("full_at"), this.#scale.full)];
    this.root.prepend(element("div", { class: "fields even" }, ...ends));
  }

  get fields() {
    const scale = this.#scale && {
      minimum: readNumber(this.#scale.empty.value),
      maximum: readNumber(this.#scale.full.value),
    };
    return { color: rgbOf(this.#color), reverse: this.#reverse.checked, ...scale };
  }
}
