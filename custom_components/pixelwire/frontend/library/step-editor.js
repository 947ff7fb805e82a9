// One step of a playlist: a line that says what it shows and for how long, and the fields that it opens.

import { element, field, iconButton, labelled } from "../dom.js";
import { Picker } from "../drawer.js";
import { EffectPicture } from "../effect-picture.js";
import { decimalInput, formatWithUnit, readNumber } from "../numbers.js";
import { RgbPicker } from "../rgb-picker.js";
import { Slider } from "../slider.js";
import { compareNames, effectName, paletteName, text } from "../strings.js";

const UNITS = { second: 1, minute: 60, hour: 3600 };

/** Returns the largest unit in which a time is whole. @param {number} seconds @returns {[string, number]} */
const unitFor = (seconds) =>
  Object.entries(UNITS)
    .filter(([, size]) => seconds >= size && seconds % size === 0)
    .at(-1) ?? ["second", 1];

/** @param {string} value @param {string} label */
const option = (value, label) => element("option", { value }, label);

/**
 * Offers every preset and effect. The browser's own list stays quick with hundreds, and can be typed into.
 * @param {Controlled} controlled
 * @param {string} label
 * @param {(effect: string) => void} choose
 */
export function lookSelect(controlled, label, choose) {
  const presets = controlled.library.contents.presets.map(({ name }) => option(name, name));
  const effects = Object.keys(controlled.catalog.effects)
    .map((id) => option(id, effectName(controlled, id)))
    .sort((one, other) => compareNames(one.text, other.text));
  const select = element(
    "select",
    { class: "soft", "aria-label": label },
    option("", label),
    ...(presets.length ? [element("optgroup", { label: text("presets") }, ...presets)] : []),
    element("optgroup", { label: text("effects") }, option("off", text("plain_color")), ...effects),
  );
  // While the list is closed, each of these keys would choose something at once.
  select.addEventListener("keydown", (event) => {
    if (!/^(Arrow.*|Page.*|Home|End|\S)$/.test(event.key) || event.ctrlKey || event.metaKey || !select.showPicker)
      return;
    event.preventDefault();
    select.showPicker();
  });
  select.addEventListener("change", () => {
    if (select.value) choose(select.value);
    select.value = "";
  });
  return select;
}

/** A new step shows as it is pictured, whatever the light is set to when it plays. @param {Controlled} controlled @param {string} id */
export function asPictured({ light, catalog, part }, id) {
  const effect = catalog.effects[id];
  const kelvin = light.attributes.color_temp_kelvin ?? undefined;
  const color = (id === "off" || effect?.uses_color) && { color: part.rgb, kelvin };
  return { effect: id, ...(effect && catalog.pictured_tuning), ...color };
}

export class StepEditor {
  drawer = new Picker();
  root = element("li", { class: "panel" }, this.drawer.button, this.drawer.panel);
  #up;
  #down;
  #remove;
  #controlled;

  /** @param {Controlled} controlled @param {Step} step @param {{move(places: number): void, remove(): void}} actions */
  constructor(controlled, step, { move, remove }) {
    this.#controlled = controlled;
    this.step = step;
    this.#up = labelled(
      iconButton("arrow-up", () => move(-1)),
      text("move_up"),
    );
    this.#down = labelled(
      iconButton("arrow-down", () => move(1)),
      text("move_down"),
    );
    this.#remove = labelled(iconButton("delete-outline", remove), text("remove_step"));
    this.drawer.button.type = "button";
    this.drawer.opened = () => this.#showFields();
    this.#summarise();
  }

  /** @param {boolean} first @param {boolean} last */
  place(first, last) {
    this.#up.disabled = first;
    this.#down.disabled = last;
  }

  /** @param {Partial<Step>} changes */
  #change(changes) {
    this.step = { ...this.step, ...changes };
    this.#summarise();
  }

  #summarise() {
    const { library, catalog, part } = this.#controlled;
    const { effect: id, duration, transition, color = part.rgb } = this.step;
    const [effect, preset] = [catalog.effects[id], library.contents.presets.find((each) => each.name === id)];
    const time = (/** @type {number} */ seconds) => {
      const [unit, size] = unitFor(seconds);
      return formatWithUnit(seconds / size, unit);
    };
    const name = preset?.name ?? (id === "off" ? text("plain_color") : effectName(this.#controlled, id));
    this.drawer.show(
      text("step_times", { duration: time(duration), fade: time(transition) }),
      name,
      [id, color],
      () => {
        if (preset) return library.newPicture(preset).root;
        if (effect) return new EffectPicture(effect, color).root;
        return element("span", { class: "picture sample", style: `background: rgb(${color})` });
      },
    );
  }

  #showFields() {
    const change = lookSelect(this.#controlled, text("change_step"), (effect) => {
      const { duration, transition } = this.step;
      this.step = { ...asPictured(this.#controlled, effect), duration, transition };
      this.#summarise();
      this.#showFields();
      this.drawer.button.focus();
    });
    this.drawer.panel.replaceChildren(
      element("div", { class: "fields two" }, this.#timeField("duration"), this.#timeField("transition")),
      ...this.#effectFields(),
      element("div", { class: "tools" }, change, this.#up, this.#down, this.#remove),
    );
  }

  /** @param {"duration" | "transition"} key */
  #timeField(key) {
    const label = key === "duration" ? text("duration") : text("fade");
    const [, size] = unitFor(this.step[key]);
    const number = decimalInput(this.step[key] / size, { inputmode: "decimal", "aria-label": label });
    const unit = element("select", { "aria-label": text("unit_of", { label }) });
    unit.append(...Object.entries(UNITS).map(([name, seconds]) => option(String(seconds), text(`unit_${name}`))));
    unit.value = String(size);
    const input = () => this.#change({ [key]: readNumber(number.value) * Number(unit.value) });
    return field(label, element("div", { class: "time", input }, number, unit));
  }

  #effectFields() {
    const effect = this.#controlled.catalog.effects[this.step.effect];
    const sliders = [
      ...(effect?.uses_speed ? [this.#slider("speed", "speedometer")] : []),
      ...(effect?.uses_intensity ? [this.#slider("intensity", "tune-variant")] : []),
    ];
    return [
      ...(effect?.palette ? [this.#paletteField()] : []),
      ...(effect?.uses_color || this.step.effect === "off" ? [this.#colorRow()] : []),
      ...(sliders.length ? [element("div", { class: "pair" }, ...sliders)] : []),
    ];
  }

  /** @param {"speed" | "intensity"} key @param {string} iconName */
  #slider(key, iconName) {
    const draw = () => slider.update(text(key), this.step[key]);
    /** @type {Slider} */
    const slider = new Slider(iconName, async (value) => {
      this.#change({ [key]: value });
      draw();
    });
    draw();
    return slider.root;
  }

  #paletteField() {
    const { catalog, library } = this.#controlled;
    /** @type {HTMLSelectElement} */
    const select = element(
      "select",
      { change: () => this.#change({ palette: select.value || undefined, colors: undefined }) },
      option("", this.step.colors ? text("own_color") : text("lights_palette")),
      ...library.contents.palettes.map(({ name }) => option(name, name)),
      ...["default", ...Object.keys(catalog.palettes)].map((id) => option(id, paletteName(id))),
    );
    select.value = this.step.colors ? "" : (this.step.palette ?? "");
    return element("div", { class: "fields one" }, field(text("palette"), select));
  }

  #colorRow() {
    const draw = () => picker.update(text("color"), this.#controlled, this.step.color ?? this.#controlled.part.rgb);
    /** @type {RgbPicker} */
    const picker = new RgbPicker((color) => {
      this.#change({ color, kelvin: undefined });
      draw();
    });
    draw();
    return picker.root;
  }
}
