// The effects as moving pictures: one group of them, the user's favourites, or what a search finds.

import { element, filler, icon, press, roam } from "./dom.js";
import { EffectPicture, Projector } from "./effect-picture.js";
import { favoriteEffects, loadFavoriteEffects, markFavoriteEffect } from "./favorite-effects.js";
import { soleEffect } from "./shown.js";
import { compareNames, effectName, groupName, letters, text } from "./strings.js";

// No module can have this name.
const FAVORITES = "*";
const WITHOUT_PICTURE = ["off", "live"];

/** @typedef {{id: string, name: string, effect: Effect}} Listed */

export class EffectList {
  #search = element("input", { type: "search", autocomplete: "off", input: () => this.#draw() });
  #plain = element("div", { class: "chips" });
  #groups = roam(element("div", { class: "chips", role: "group" }));
  #grid = roam(element("div", { class: "grid effects", role: "group" }));
  #hint = element("p", { class: "hint", role: "status" });
  root = element(
    "div",
    { class: "panel" },
    element("div", { class: "finder" }, element("label", {}, icon("magnify"), this.#search), this.#plain),
    this.#groups,
    this.#grid,
    this.#hint,
  );
  #fillPlain = filler(this.#plain);
  #fillGroups = filler(this.#groups);
  #fillGrid = filler(this.#grid);
  #projector = new Projector();
  #commands;
  /** None until the list is first opened. @type {string | undefined} */
  #group;
  /** @type {Controlled | undefined} */
  #controlled;

  /** @param {import("./commands.js").Commands} commands */
  constructor(commands) {
    this.#commands = commands;
  }

  /** @param {Controlled} controlled */
  update(controlled) {
    this.#controlled = controlled;
    this.#draw();
  }

  /** Goes to where the light's effect is, and to the favourites if it has none. */
  start() {
    if (!this.#controlled) return;
    const { hass, part, catalog } = this.#controlled;
    const [id, favorites] = [part.effect_when_on ?? "", favoriteEffects()];
    const own = favorites.includes(id) ? FAVORITES : catalog.effects[id]?.group;
    this.#showGroup(own ?? (favorites.length ? FAVORITES : Object.values(catalog.effects)[0]?.group));
    void loadFavoriteEffects(hass).then(() => this.#draw());
  }

  /** @param {string | undefined} group */
  #showGroup(group) {
    this.#group = group;
    this.#search.value = "";
    this.#draw();
  }

  #draw() {
    if (!this.#controlled || !this.#group) return;
    const controlled = this.#controlled;
    const { light, part, catalog } = controlled;
    const nameOf = (/** @type {string} */ id) => effectName(controlled, id);
    const all = Object.entries(catalog.effects)
      .flatMap(([id, effect]) => (effect ? [{ id, effect, name: nameOf(id) }] : []))
      .sort((one, other) => compareNames(one.name, other.name));
    const wanted = letters(this.#search.value);
    const listed = all.filter((each) => this.#lists(each, wanted));

    this.#search.ariaLabel = this.#search.placeholder = text("search");
    const plain = WITHOUT_PICTURE.filter((id) => light.attributes.effect_list?.includes(id));
    this.#fillPlain(plain.map(nameOf), () =>
      plain.map((id) =>
        element("button", { value: id, click: () => this.#commands.turnOn({ effect: id }) }, nameOf(id)),
      ),
    );
    const groups = [FAVORITES, ...new Set(Object.values(catalog.effects).flatMap((effect) => effect?.group ?? []))];
    this.#groups.ariaLabel = text("groups");
    this.#fillGroups(text("groups"), () => groups.map((group) => this.#chip(group)));
    press(this.#groups, wanted ? undefined : this.#group);

    this.#grid.ariaLabel = text("effect");
    this.#grid.hidden = !listed.length;
    this.#hint.hidden = listed.length > 0;
    this.#hint.textContent = wanted ? text("no_match") : text("no_favorites");
    this.#fillGrid(
      listed.map((each) => each.name),
      () => this.#tiles(listed, controlled),
    );
    this.#projector.tint(part.rgb);
    for (const choices of [this.#plain, this.#grid]) press(choices, soleEffect(controlled));
    for (const star of this.#grid.querySelectorAll(".star")) {
      const favorite = favoriteEffects().includes(star.getAttribute("name") ?? "");
      star.ariaPressed = String(favorite);
      star.firstElementChild?.setAttribute("icon", favorite ? "mdi:star" : "mdi:star-outline");
    }
  }

  /** @param {Listed} listed @param {string} wanted */
  #lists({ id, name, effect }, wanted) {
    if (wanted) return [name, id, groupName(effect.group)].some((words) => letters(words).includes(wanted));
    return this.#group === FAVORITES ? favoriteEffects().includes(id) : effect.group === this.#group;
  }

  /** @param {string} group */
  #chip(group) {
    const label = group === FAVORITES ? [icon("star"), text("favorites")] : [groupName(group)];
    return element("button", { value: group, click: () => this.#showGroup(group) }, ...label);
  }

  /** An effect starts as it is pictured, whatever the controls were. @param {Listed[]} listed @param {Controlled} controlled */
  #tiles(listed, { part, catalog }) {
    const tiles = listed.map((each) => ({ ...each, picture: new EffectPicture(each.effect, part.rgb) }));
    this.#projector.load(
      tiles.map((tile) => tile.picture),
      catalog.rows_per_second,
    );
    return tiles.map(({ id, name, picture }) => {
      const click = () => this.#commands.setEffect({ effect: id, ...catalog.pictured_tuning });
      const star = { class: "star", name: id, "aria-label": text("favorite_effect", { name }) };
      return element(
        "div",
        {},
        element("button", { value: id, click }, picture.root, element("span", {}, name)),
        element("button", { ...star, click: () => this.#toggleFavorite(id) }, icon("star-outline")),
      );
    });
  }

  /** @param {string} id */
  async #toggleFavorite(id) {
    if (!this.#controlled) return;
    await markFavoriteEffect(this.#controlled.hass, id, !favoriteEffects().includes(id)).catch(this.#commands.report);
    // Among the favourites, the star's tile is about to go, and would take the focus with it.
    if (this.#group === FAVORITES && !this.#search.value) this.#groups.querySelector("button")?.focus();
    this.#draw();
  }
}
