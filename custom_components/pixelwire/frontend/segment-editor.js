// Draws and changes segments: by dragging on the strip, or in a form.

import { element } from "./dom.js";
import { Marker } from "./marker.js";
import { clamp, freeRanges, holds, place, rangeOf, segmentAt } from "./ranges.js";
import { SegmentForm } from "./segment-form.js";
import { text } from "./strings.js";

// How far from a handle, in CSS pixels, a finger still takes hold of it.
const REACH = 14;

/** @typedef {{id: string | undefined, form: SegmentForm}} Draft */
/**
 * @typedef {object} Drag
 * @property {number} anchor The pixel that stays put.
 * @property {PixelRange} room
 * @property {number} from Where the pointer came down, until it has really moved.
 */

export class SegmentEditor {
  #hint = element("p");
  #add = element("button", { click: () => this.#addByButton() });
  #idle = element("div", { class: "idle" }, this.#hint, this.#add);
  root = element("div", { class: "editor" }, this.#idle);
  #outline = element("div", { class: "draft", hidden: true });
  #marker = new Marker((message) => this.#send("mark", message));
  #view;
  #changed;
  /** While editing. @type {{hass: Hass, strip: Strip} | undefined} */
  #shown;
  /** @type {Draft | undefined} */
  #draft;
  /** @type {Drag | undefined} */
  #drag;
  /** @type {((message: object) => Promise<unknown>) | undefined} */
  #call;

  /**
   * @param {import("./strip-view.js").StripView} view
   * @param {() => void} changed Called when another segment, or none, is being edited.
   */
  constructor(view, changed) {
    this.#view = view;
    this.#changed = changed;
    view.track.append(this.#outline);
    view.board.addEventListener("pointerdown", (event) => this.#grab(event));
    view.board.addEventListener("pointermove", (event) => this.#move(event));
    // Otherwise Chrome takes a quick drag for a fling, and spends the next tap on stopping that.
    view.board.addEventListener("touchmove", (event) => this.#drag && event.preventDefault(), { passive: false });
    view.board.addEventListener("lostpointercapture", () => {
      this.#drag = undefined;
    });
  }

  get segmentId() {
    return this.#draft?.id;
  }

  /** @param {Hass} hass @param {Strip} strip */
  update(hass, strip) {
    this.#shown = { hass, strip };
    this.#call = (message) => hass.callWS({ entity_id: strip.whole.entity_id, language: hass.language, ...message });
    const full = !freeRanges(strip).length;
    this.#hint.textContent = text(full ? "full_hint" : "edit_hint");
    this.#add.textContent = text("add");
    this.#add.hidden = full;
  }

  stop() {
    this.#shown = undefined;
    this.#discard();
  }

  /** @param {Segment} segment */
  edit(segment) {
    return this.#begin(segment.id, { ...segment, ...rangeOf(segment) });
  }

  /** @param {Strip} strip @param {PixelRange} range */
  #create(strip, range) {
    const taken = strip.segments.map((segment) => segment.name.toLowerCase());
    let number = taken.length + 1;
    while (taken.includes(text("new_name", { number }).toLowerCase())) number++;
    return this.#begin(undefined, { name: text("new_name", { number }), reverse: false, mirror: false, ...range });
  }

  #addByButton() {
    const strip = this.#shown?.strip;
    const [free] = strip ? freeRanges(strip) : [];
    if (strip && free) this.#create(strip, free).form.focus();
  }

  /** @param {string | undefined} id @param {import("./segment-form.js").SegmentFields} fields */
  #begin(id, fields) {
    /** @type {SegmentForm} */
    const form = new SegmentForm(fields, {
      save: () => this.#submit(form, "save", { segment_id: id, ...form.fields }),
      remove: id ? () => this.#submit(form, "remove", { segment_id: id }) : undefined,
      cancel: () => this.#finish(),
      moved: (edge) => this.#showRange(edge),
    });
    this.#draft = { id, form };
    this.root.replaceChildren(form.root);
    this.#showRange();
    this.#changed();
    return this.#draft;
  }

  #discard() {
    this.#draft = this.#drag = undefined;
    this.#outline.hidden = true;
    this.#marker.clear();
    this.root.replaceChildren(this.#idle);
  }

  #finish() {
    this.#discard();
    this.#changed();
    this.#add.focus();
  }

  /** @param {SegmentForm} form @param {string} command @param {object} message */
  async #submit(form, command, message) {
    if (form.root.ariaBusy) return;
    form.root.ariaBusy = "true";
    try {
      await this.#send(command, message);
      if (form === this.#draft?.form) this.#finish();
    } catch (error) {
      form.showError(/** @type {{message?: string}} */ (error)?.message ?? text("failed"));
      form.root.ariaBusy = null;
    }
  }

  /** @param {string} command @param {object} message */
  async #send(command, message) {
    await this.#call?.({ type: `pixelwire/segment/${command}`, ...message });
  }

  /** Follows the form, unless that is half typed. @param {Edge} [edge] */
  #showRange(edge) {
    if (!this.#shown || !this.#draft) return;
    const { pixels } = this.#shown.strip;
    const range = this.#draft.form.fields;
    const { first, last } = range;
    if (![first, last].every(Number.isInteger) || first < 1 || last < first || last > pixels) return;
    place(this.#outline, range, pixels).hidden = false;
    this.#marker.show(range, edge);
  }

  /** @param {PointerEvent} event */
  #grab(event) {
    if (!this.#shown || !event.isPrimary || event.button) return;
    const { strip } = this.#shown;
    const pixel = this.#view.pixelAt(event);
    const { left, right } = this.#outline.getBoundingClientRect();
    const onDraft = !this.#outline.hidden && left - REACH <= event.clientX && event.clientX <= right + REACH;
    let draft = this.#draft;
    if (!draft || !onDraft) {
      const segment = segmentAt(strip, pixel);
      const dot = { first: pixel, last: pixel };
      // Drawing again keeps the name that was typed.
      if (draft && segment?.id === draft.id) draft.form.setRange(dot);
      else draft = segment ? this.edit(segment) : this.#create(strip, dot);
    }
    const { first, last } = draft.form.fields;
    const edge = pixel - first < last - pixel ? "first" : "last";
    const anchor = edge === "first" ? last : first;
    const room = freeRanges(strip, draft.id).find((range) => holds(range, anchor));
    this.#drag = room && { anchor, room, from: event.clientX };
    this.#view.board.setPointerCapture(event.pointerId);
    this.#showRange(edge);
  }

  /** @param {PointerEvent} event */
  #move(event) {
    // A tap wobbles, and must not resize anything.
    if (!this.#drag || Math.abs(event.clientX - this.#drag.from) < REACH / 3) return;
    this.#drag.from = Number.POSITIVE_INFINITY;
    const { anchor, room } = this.#drag;
    const pixel = clamp(this.#view.pixelAt(event), room.first, room.last);
    this.#draft?.form.setRange({ first: Math.min(anchor, pixel), last: Math.max(anchor, pixel) });
    this.#showRange(pixel < anchor ? "first" : "last");
  }
}
