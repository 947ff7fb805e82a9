// The card: knows the strip and which of its lights is chosen, and keeps its parts up to date.

import { BudgetNotice } from "./budget-notice.js";
import { loadCatalog } from "./catalog.js";
import { Commands } from "./commands.js";
import { checkConfig, configForm, stubConfig } from "./config.js";
import { Controls } from "./controls.js";
import { element } from "./dom.js";
import { Editors } from "./editors.js";
import { loadFavoriteEffects } from "./favorite-effects.js";
import { Feed } from "./feed.js";
import { Header } from "./header.js";
import { INDICATOR_STYLES } from "./indicators/styles.js";
import { Library } from "./library/library.js";
import { LIBRARY_STYLES } from "./library/styles.js";
import { useLocale } from "./numbers.js";
import { Painter } from "./painting/painter.js";
import { PAINTING_STYLES } from "./painting/styles.js";
import { PLANE_STYLES } from "./plane.js";
import { loadStrings, text } from "./strings.js";
import { StripView } from "./strip-view.js";
import { STYLES } from "./styles.js";
import { tint } from "./tint.js";

// A reload is usually over sooner, and the card should not blink for it.
const ABSENCE_MS = 3000;

export class PixelwireCard extends HTMLElement {
  static getStubConfig = stubConfig;
  static getConfigForm = configForm;

  #commands = new Commands(this);
  #header = new Header({
    toggle: () => this.#commands.toggle(),
    moreInfo: () => {
      const detail = { entityId: this.#part?.entity_id };
      this.dispatchEvent(new CustomEvent("hass-more-info", { detail, bubbles: true, composed: true }));
    },
    paint: () => {
      this.#painting = !this.#painting;
      this.#update();
    },
    edit: () => this.#setEditing(!this.#editing),
  });
  #view = new StripView((segment) => this.#choose(segment));
  #library = new Library(this, () => this.#update());
  #controls = new Controls(this.#commands);
  #painter = new Painter(this.#view, this.#commands);
  #budget = new BudgetNotice();
  #editor = new Editors(this.#view, () => this.#update());
  #body = element(
    "div",
    { class: "body" },
    this.#header.root,
    this.#view.root,
    this.#controls.root,
    this.#painter.root,
    this.#editor.root,
    this.#budget.root,
  );
  #notice = element("p", { class: "notice" });

  /** @type {Hass | undefined} */
  #hass;
  /** @type {CardConfig | undefined} */
  #config;
  /** @type {Feed | undefined} */
  #feed;
  /** @type {Catalog | undefined} */
  #catalog;
  /** @type {Strip | undefined} */
  #strip;
  /** @type {number | undefined} */
  #absence;
  #chosenLight = "";
  #editing = false;
  #painting = false;
  #refused = false;

  constructor() {
    super();
    const card = element("ha-card", {}, this.#notice, this.#body);
    this.attachShadow({ mode: "open" }).append(
      element("style", {}, STYLES, INDICATOR_STYLES, PAINTING_STYLES, PLANE_STYLES, LIBRARY_STYLES),
      card,
    );
    this.#update();
  }

  /** @param {CardConfig} config */
  setConfig(config) {
    checkConfig(config);
    if (config.entity !== this.#config?.entity) {
      this.#disconnect();
      this.#strip = undefined;
      this.#chosenLight = config.entity;
    }
    this.#config = config;
    this.#connect();
    this.#update();
  }

  /** Set on every change of any state. @param {Hass} hass */
  set hass(hass) {
    const earlier = this.#hass;
    this.#hass = hass;
    useLocale(hass);
    const appeared = this.#refused && hass.states[this.#chosenLight] && !earlier?.states[this.#chosenLight];
    if (appeared || hass.language !== earlier?.language) this.#disconnect();
    this.#connect();
    const light = this.#part?.entity_id ?? "";
    const same = (/** @type {keyof Hass} */ key) => hass[key] === earlier?.[key];
    if (hass.states[light] !== earlier?.states[light] || !same("formatEntityAttributeValue") || !same("user")) {
      this.#update();
    }
  }

  connectedCallback() {
    this.#connect();
  }

  disconnectedCallback() {
    this.#disconnect();
  }

  getCardSize() {
    return this.#config?.hide_controls ? 3 : 8;
  }

  getGridOptions() {
    return { columns: 12, min_columns: 6, rows: "auto" };
  }

  /** The chosen light, or else the strip's own. */
  get #part() {
    return this.#segment ?? this.#strip?.whole;
  }

  /** None while editing, which concerns the whole strip. Nor one whose light is disabled, and so has no state. */
  get #segment() {
    // Joined strips are painted as one, whichever way each of them runs.
    if (this.#painting && this.#strip?.joined) return undefined;
    const chosen = this.#strip?.segments.find((segment) => segment.entity_id === this.#chosenLight);
    return this.#hass?.states[this.#chosenLight] && !this.#editing ? chosen : undefined;
  }

  #connect() {
    const hass = this.#hass;
    if (this.#feed || !this.isConnected || !hass || !this.#config) return;
    const message = { type: "pixelwire/preview", entity_id: this.#config.entity };
    this.#feed = new Feed(this, hass.connection, message, {
      prepare: async () => {
        void loadFavoriteEffects(hass);
        await loadStrings(hass);
        this.#update();
        this.#catalog = await loadCatalog(hass);
      },
      event: (event) => this.#receive(event),
      refused: () => {
        this.#refused = true;
        this.#setStrip(undefined);
      },
    });
  }

  #disconnect() {
    this.#feed?.close();
    this.#feed = undefined;
    this.#library.close();
    this.#refused = false;
    this.#setEditing(false);
  }

  /** @param {PreviewEvent} event */
  #receive({ strip, pixels, limited_to_ma }) {
    if (strip !== undefined) {
      clearTimeout(this.#absence);
      this.#refused = false;
      if (strip) this.#setStrip(strip);
      else this.#absence = setTimeout(() => this.#setStrip(undefined), ABSENCE_MS);
    }
    if (limited_to_ma !== undefined) this.#budget.show(limited_to_ma);
    if (pixels) this.#view.leds.show(pixels);
  }

  /** @param {Strip | undefined} strip */
  #setStrip(strip) {
    this.#strip = strip;
    if (strip) this.#update();
    else this.#setEditing(false);
  }

  /** @param {boolean} editing */
  #setEditing(editing) {
    this.#editing = editing;
    if (editing) this.#painting = false;
    if (!editing) this.#editor.stop();
    this.#update();
  }

  /** @param {Segment | undefined} segment */
  #choose(segment) {
    if (!this.#editing) this.#chosenLight = segment?.entity_id ?? "";
    else if (segment) this.#editor.edit(segment);
    this.#update();
  }

  #update() {
    const [hass, config, strip, part, segment] = [this.#hass, this.#config, this.#strip, this.#part, this.#segment];
    const light = part && hass?.states[part.entity_id];
    this.#body.hidden = !light;
    this.#notice.hidden = Boolean(light);
    if (!hass || !config || !strip || !light || !this.#catalog) {
      this.#notice.textContent = this.#refused ? text("not_found", { entity: config?.entity ?? "" }) : text("waiting");
      return;
    }
    if (this.#feed && !config.hide_controls) this.#library.follow(hass, light.entity_id);
    const controlled = { hass, light, part, strip, catalog: this.#catalog, library: this.#library };
    const editing = this.#editing;
    const paintable = !config.hide_controls && light.state !== "unavailable";
    const painting = this.#painting && paintable;
    const name = config.name || strip.whole.label;
    this.#body.style.setProperty("--tint", tint(controlled));
    this.#body.classList.toggle("unavailable", light.state === "unavailable");
    this.#header.update(hass, light, {
      name: segment ? `${name} · ${segment.label}` : name,
      editable: Boolean(hass.user?.is_admin) && !config.hide_controls && !strip.joined,
      editing,
      paintable,
      painting,
    });
    this.#view.update(strip, editing ? this.#editor.segmentId : segment?.id, editing);
    this.#controls.root.hidden = editing || painting || Boolean(config.hide_controls);
    this.#commands.address(hass, light.entity_id);
    this.#controls.update(controlled);
    if (painting) this.#painter.update(controlled, segment);
    else this.#painter.stop();
    this.#editor.root.hidden = !editing;
    if (editing) this.#editor.update(hass, strip);
  }
}
