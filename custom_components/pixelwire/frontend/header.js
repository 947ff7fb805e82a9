// The light's switch, name and state, laid out like a tile's.

import { element, icon } from "./dom.js";
import { text } from "./strings.js";

export class Header {
  #icon = /** @type {HTMLElement & {hass?: Hass, stateObj?: LightState}} */ (element("ha-state-icon"));
  #toggle = element("button", { class: "toggle", role: "switch" }, this.#icon);
  #name = element("span", { class: "name" });
  #state = element("span", { class: "state" });
  #info = element("button", { class: "info" }, this.#name, this.#state);
  #editIcon = icon("pencil-outline");
  #edit = element("button", { class: "edit" }, this.#editIcon);
  root = element("div", { class: "header" }, this.#toggle, this.#info, this.#edit);

  /** @param {Record<"toggle" | "moreInfo" | "edit", () => void>} actions */
  constructor(actions) {
    this.#toggle.addEventListener("click", actions.toggle);
    this.#info.addEventListener("click", actions.moreInfo);
    this.#edit.addEventListener("click", actions.edit);
  }

  /**
   * @param {Hass} hass
   * @param {LightState} light
   * @param {{name: string, editable: boolean, editing: boolean}} view
   */
  update(hass, light, { name, editable, editing }) {
    const { effect } = light.attributes;
    const on = light.state === "on";
    Object.assign(this.#icon, { hass, stateObj: light });
    this.#toggle.ariaLabel = text("toggle");
    this.#toggle.ariaChecked = String(on);
    this.#toggle.disabled = light.state === "unavailable";
    this.#name.textContent = name;
    this.#info.title = text("more_info");
    const shown = effect && effect !== "off" ? ["brightness", "effect"] : ["brightness"];
    this.#state.textContent = on
      ? shown.map((attribute) => hass.formatEntityAttributeValue(light, attribute)).join(" · ")
      : hass.formatEntityState(light);
    this.#edit.hidden = !editable;
    this.#edit.ariaLabel = this.#edit.title = text(editing ? "stop_editing" : "edit");
    this.#edit.classList.toggle("active", editing);
    this.#editIcon.setAttribute("icon", editing ? "mdi:close" : "mdi:pencil-outline");
  }
}
