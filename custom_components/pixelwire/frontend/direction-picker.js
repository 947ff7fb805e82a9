// Which way an effect goes on a matrix or a map.

import { element, filler, icon, press, roam } from "./dom.js";
import { Picker } from "./drawer.js";
import { directionName, text } from "./strings.js";

/** @type {Record<string, string>} */
const ICONS = {
  default: "creation",
  up: "arrow-up",
  down: "arrow-down",
  left: "arrow-left",
  right: "arrow-right",
  outwards: "arrow-expand-all",
  inwards: "arrow-collapse-all",
};

/** @param {string} direction */
const picture = (direction) => element("span", { class: "picture" }, icon(ICONS[direction] ?? "arrow-all"));

export class DirectionPicker {
  #grid = roam(element("div", { class: "grid", role: "group" }));
  drawer = new Picker(this.#grid);
  #fill = filler(this.#grid);
  #choose;

  /** @param {(direction: string) => void} choose */
  constructor(choose) {
    this.#choose = choose;
  }

  /** @param {Controlled} controlled */
  update({ part, strip, catalog }) {
    const offered = Boolean(strip.plane && catalog.effects[part.effect ?? ""]?.takes_direction);
    this.drawer.offer(offered);
    if (!offered) return;
    const label = text("direction");
    const tile = (/** @type {string} */ id) =>
      element("button", { value: id, click: () => this.#choose(id) }, picture(id), directionName(id));
    this.drawer.show(label, directionName(part.direction), part.direction, () => picture(part.direction));
    this.#grid.ariaLabel = label;
    this.#fill(label, () => Object.keys(ICONS).map(tile));
    press(this.#grid, part.direction);
  }
}
