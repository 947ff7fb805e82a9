// The controls of one light. Those of an effect show only while the effect uses them.

import { BackgroundPicker } from "./background-picker.js";
import { Colors } from "./colors.js";
import { DirectionPicker } from "./direction-picker.js";
import { element, icon } from "./dom.js";
import { Picker } from "./drawer.js";
import { EffectList } from "./effect-list.js";
import { EffectPicture } from "./effect-picture.js";
import { Presets } from "./library/presets.js";
import { PalettePicker } from "./palette-picker.js";
import { soleEffect } from "./shown.js";
import { PERCENT, Slider } from "./slider.js";
import { effectName, text } from "./strings.js";
import { colorOf, keyOf, swatchesOf } from "./swatches.js";

/** For what a light can report that has no picture. @type {Record<string, string>} */
const ICONS = {
  off: "circle-off-outline",
  live: "access-point",
  painted: "brush",
  bar: "gauge",
  text: "format-text",
  image: "image",
  playlist: "playlist-play",
};
// A drag past the end would otherwise turn the light off, to come back at its dimmest.
const BRIGHTNESS = { ...PERCENT, min: 1 };

export class Controls {
  #brightness;
  #speed;
  #intensity;
  #colors;
  #effectColors;
  #effectList;
  #effects;
  #effectColor;
  #palettes;
  #directions;
  #background;
  #presets;
  #tuning;
  /** None if naming the effect would take its background away. @type {string | null} */
  #effectId = null;

  /** @param {import("./commands.js").Commands} commands */
  constructor(commands) {
    this.#brightness = new Slider("brightness-6", (brightness_pct) => commands.stepLight({ brightness_pct }));
    this.#speed = new Slider("speedometer", (speed) => commands.stepTuning({ speed }));
    this.#intensity = new Slider("tune-variant", (intensity) => commands.stepTuning({ intensity }));
    this.#colors = new Colors(commands, (color) => ({ ...color, effect: "off" }));
    // Under Adaptive Lighting, a white reaches an effect only if that is named. Naming it starts some again.
    this.#effectColors = new Colors(commands, (color) =>
      color.color_temp_kelvin && this.#effectId ? { ...color, effect: this.#effectId } : color,
    );
    this.#effectColor = new Picker(this.#effectColors.root);
    this.#effectList = new EffectList(commands);
    this.#effects = new Picker(this.#effectList.root);
    this.#effects.opened = () => this.#effectList.start();
    this.#palettes = new PalettePicker((palette) => commands.tune({ palette }));
    this.#directions = new DirectionPicker((direction) => commands.tune({ direction }));
    this.#background = new BackgroundPicker(commands);
    this.#presets = new Presets(commands);

    const pickers = [
      this.#effects,
      this.#palettes.drawer,
      this.#effectColor,
      this.#background.drawer,
      this.#directions.drawer,
    ];
    const drawers = [...pickers, this.#colors.drawer, ...this.#presets.drawers];
    for (const drawer of drawers) drawer.rivals = drawers;
    this.#tuning = element("div", { class: "pair" }, this.#speed.root, this.#intensity.root);
    this.root = element(
      "fieldset",
      { class: "controls" },
      this.#brightness.root,
      this.#colors.root,
      element("div", { class: "pair" }, ...pickers.map((picker) => picker.button)),
      ...pickers.map((picker) => picker.panel),
      this.#tuning,
      this.#presets.root,
    );
  }

  /** @param {Controlled} controlled */
  update(controlled) {
    const { light, part, catalog } = controlled;
    const { brightness } = light.attributes;
    const effect = catalog.effects[part.effect ?? ""];
    this.#effectId = part.background ? null : part.effect;
    this.root.disabled = light.state === "unavailable";
    const percent = brightness ? Math.max(Math.round(brightness / 2.55), 1) : undefined;
    this.#brightness.update(text("brightness"), percent, BRIGHTNESS);
    this.#colors.update(text("color"), controlled, soleEffect(controlled) === "off");
    this.#showEffect(controlled);
    this.#effectList.update(controlled);
    this.#palettes.update(controlled);
    this.#directions.update(controlled);
    this.#background.update(controlled);
    this.#presets.update(controlled);
    const takesColor = Boolean(effect?.uses_color) && part.effect === part.effect_when_on;
    this.#effectColor.offer(takesColor);
    if (takesColor) this.#showEffectColor(controlled);

    const usesSpeed = effect?.uses_speed || part.effect === "text";
    this.#speed.root.hidden = !usesSpeed;
    this.#speed.update(text("speed"), part.speed);
    this.#intensity.root.hidden = !effect?.uses_intensity;
    this.#intensity.update(text("intensity"), part.intensity);
    this.#tuning.hidden = !usesSpeed && !effect?.uses_intensity;
  }

  /** Home Assistant reports no effect for a light that is off, but one may return with it. @param {Controlled} controlled */
  #showEffect(controlled) {
    const { light, part, catalog } = controlled;
    const id = part.effect_when_on ?? "";
    const label = light.state === "on" ? text("effect") : text("effect_when_on");
    const name = id === "playlist" ? text("playlist") : id ? effectName(controlled, id) : text("several_effects");
    const effect = catalog.effects[id];
    const asPictured =
      effect &&
      !part.gradient &&
      (!effect.palette || [catalog.pictured_tuning.palette, effect.palette].includes(part.palette));
    this.#effects.show(label, name, asPictured && part.rgb, () =>
      asPictured
        ? new EffectPicture(effect, part.rgb).root
        : element("span", { class: "picture" }, icon(effect ? "creation" : (ICONS[id] ?? "view-column-outline"))),
    );
  }

  /** @param {Controlled} controlled */
  #showEffectColor(controlled) {
    const { light, part } = controlled;
    const key = keyOf(light, { color: colorOf(light), rgb: part.rgb });
    const name = swatchesOf(controlled).find((swatch) => swatch.key === key)?.label ?? text("own_color");
    this.#effectColor.show(text("effect_color"), name, part.rgb, () =>
      element("span", { class: "picture sample", style: `background: rgb(${part.rgb})` }),
    );
    this.#effectColors.update(text("effect_color"), controlled, light.state === "on");
  }
}
