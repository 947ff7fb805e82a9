// The fields of an indicator that follows an entity. The integration checks them.

import { element, field, press, roam } from "../dom.js";
import { RangeForm } from "../range-form.js";
import { clamp } from "../ranges.js";
import { text } from "../strings.js";
import { BarFields, StateColors } from "./appearance.js";
import { EntityFinder, kindsOf } from "./entities.js";

export class BindingForm extends RangeForm {
  #hass;
  #saved;
  #finder;
  #percent = element("input", { type: "number", inputmode: "numeric", min: 1, max: 100 });
  #kinds = roam(element("div", { class: "tabs", role: "group" }));
  #details = element("div");
  /** @type {IndicatorKind} */
  #kind = "state";
  /** @type {StateColors | BarFields | undefined} */
  #appearance;

  /**
   * @param {Hass} hass
   * @param {Strip} strip
   * @param {PixelRange & Partial<Binding>} saved Only a range, for a new one.
   * @param {import("../range-form.js").FormActions} actions
   */
  constructor(hass, strip, saved, actions) {
    super(strip, saved, actions, text("confirm_remove_indicator"));
    this.#hass = hass;
    this.#saved = saved;
    this.#finder = new EntityFinder(hass, saved.source ?? "", () => this.#offerKinds());
    this.#percent.valueAsNumber = Math.max(Math.round((100 * (saved.brightness ?? 255)) / 255), 1);
    this.root.prepend(
      element("div", { class: "fields even" }, field(text("entity"), this.#finder.input)),
      this.#finder.found,
      this.#kinds,
      this.#details,
      element(
        "div",
        { class: `fields even ${this.rangeClass}` },
        ...this.rangeFields,
        field(text("percent"), this.#percent),
      ),
    );
    this.#offerKinds();
  }

  get fields() {
    const brightness = clamp(Math.round((255 * Number(this.#percent.value)) / 100), 1, 255);
    return { source: this.#finder.id, kind: this.#kind, brightness, ...this.range, ...this.#appearance?.fields };
  }

  focus() {
    // For a saved one, not a text field, which would bring up a phone's keyboard.
    (this.#finder.id
      ? /** @type {HTMLElement | null} */ (this.#details.querySelector('[type="checkbox"]'))
      : this.#finder.input
    )?.focus();
  }

  #offerKinds() {
    const { id } = this.#finder;
    // One that has gone can still be moved or removed.
    const gone = { entity_id: id, state: "unavailable", attributes: {} };
    const entity = this.#hass.states[id] ?? (id ? gone : undefined);
    /** @type {Partial<Binding>} */
    const saved = id === this.#saved.source ? this.#saved : {};
    const kinds = entity ? [...new Set([...(saved.kind ? [saved.kind] : []), ...kindsOf(entity)])] : [];
    const choose = (/** @type {IndicatorKind} */ kind) => {
      const own = kind === saved.kind ? saved : {};
      this.#kind = kind;
      this.#appearance =
        entity &&
        (kind === "state" ? new StateColors(this.#hass, entity, own) : new BarFields(entity, own, kind === "bar"));
      this.#details.replaceChildren(this.#appearance?.root ?? "");
      press(this.#kinds, kind);
    };
    const button = (/** @type {IndicatorKind} */ kind) =>
      element("button", { type: "button", value: kind, click: () => choose(kind) }, text(`kind_${kind}`));
    this.#kinds.replaceChildren(...kinds.map(button));
    this.#kinds.hidden = kinds.length < 2;
    this.#details.hidden = !entity;
    choose(kinds[0] ?? "state");
  }
}
