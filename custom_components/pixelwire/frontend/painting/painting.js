// One light's pixels while they are painted: what the user wants, what the light has been sent, and the way back.

import { hexOf } from "../dom.js";

const MOST_UNDOS = 50;

export class Painting {
  /** As "#rrggbb", in the strip's order. @type {string[]} */
  pixels = [];
  /** Empty while the light shows something else. @type {string[]} */
  #sent = [];
  /** @type {string[][]} */
  #earlier = [];
  #reversed;

  /** @param {boolean} reversed Whether the light counts its pixels from the other end. */
  constructor(reversed) {
    this.#reversed = reversed;
  }

  get canUndo() {
    return this.#earlier.length > 0;
  }

  /** @param {Canvas} canvas */
  load({ pixels, painted }) {
    const bytes = Array.from(atob(pixels), (char) => char.charCodeAt(0));
    const pixel = (/** @type {number} */ index) => hexOf(/** @type {Rgb} */ (bytes.slice(3 * index, 3 * index + 3)));
    this.pixels = Array.from({ length: bytes.length / 3 }, (_, index) => pixel(index));
    this.#sent = painted ? [...this.pixels] : [];
  }

  /** The next changes will be all of it. */
  noLongerShown() {
    this.#sent = [];
  }

  beginStroke() {
    this.#earlier = [...this.#earlier.slice(1 - MOST_UNDOS), [...this.pixels]];
  }

  /** @param {PixelRange} range @param {Rgb} rgb */
  paint({ first, last }, rgb) {
    this.pixels.fill(hexOf(rgb), first - 1, last);
  }

  undo() {
    this.pixels = this.#earlier.pop() ?? this.pixels;
  }

  /** Returns the ranges that the light has not been sent yet, as the paint action takes them. */
  takeChanges() {
    /** @type {(PixelRange & {color: string})[]} */
    const ranges = [];
    for (const [index, color] of this.pixels.entries()) {
      const run = ranges.at(-1);
      if (color === this.#sent[index]) continue;
      if (run?.last === index && run.color === color) run.last++;
      else ranges.push({ first: index + 1, last: index + 1, color });
    }
    this.#sent = [...this.pixels];
    const end = this.pixels.length + 1;
    return this.#reversed ? ranges.map((run) => ({ ...run, first: end - run.last, last: end - run.first })) : ranges;
  }
}
