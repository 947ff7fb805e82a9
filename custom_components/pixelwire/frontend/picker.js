// A button that shows what is chosen, and opens a grid of pictures to choose from.

import { element, filler, icon, press, roam } from "./dom.js";

/** @typedef {{id: string, name: string, picture?: string | undefined, icon?: string}} Choice */

/** @param {Choice} choice */
const pictureOf = (choice) =>
  choice.picture
    ? element("img", { class: "picture", src: choice.picture, alt: "", draggable: "false" })
    : element("span", { class: "picture" }, icon(choice.icon ?? "creation"));

export class Picker {
  button = element("button", { class: "opener", "aria-expanded": "false" });
  grid = roam(element("div", { class: "grid", role: "group", hidden: true }));
  #fillButton = filler(this.button);
  #fillGrid = filler(this.grid);
  #choose;

  /**
   * @param {string} kind A class for the grid.
   * @param {(id: string) => void} choose
   * @param {() => void} opening
   */
  constructor(kind, choose, opening) {
    this.#choose = choose;
    this.grid.classList.add(kind);
    this.button.addEventListener("click", () => {
      if (!this.grid.hidden) return this.close();
      opening();
      this.#open();
    });
    this.grid.addEventListener("keydown", (event) => {
      if (event.key !== "Escape") return;
      event.stopPropagation();
      this.close();
      this.button.focus();
    });
  }

  close() {
    this.grid.hidden = true;
    this.button.ariaExpanded = "false";
  }

  /** @param {string} label @param {Choice[]} choices @param {Choice} chosen */
  update(label, choices, chosen) {
    this.grid.ariaLabel = label;
    this.#fillButton([label, chosen], () => [
      pictureOf(chosen),
      element("span", { class: "words" }, element("small", {}, label), " ", element("span", {}, chosen.name)),
      icon("chevron-down"),
    ]);
    this.#fillGrid(
      choices.map((choice) => [choice.name, choice.id === "default" && choice.picture]),
      () => choices.map((choice) => this.#tile(choice)),
    );
    press(this.grid, chosen.id);
  }

  /** @param {Choice} choice */
  #tile(choice) {
    const click = () => this.#choose(choice.id);
    return element("button", { value: choice.id, click }, pictureOf(choice), element("span", {}, choice.name));
  }

  #open() {
    this.grid.hidden = false;
    this.button.ariaExpanded = "true";
    const buttons = [...this.grid.querySelectorAll("button")];
    const chosen = buttons.find((button) => button.ariaPressed === "true") ?? buttons[0];
    if (!chosen) return;
    chosen.focus({ preventScroll: true });
    this.grid.scrollTop = chosen.offsetTop - (this.grid.clientHeight - chosen.offsetHeight) / 2;
  }
}
