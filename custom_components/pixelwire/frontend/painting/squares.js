// Rows of squares that are large enough for a finger. Each stands for one pixel, or for several.

import { element, filler, labelled, roam } from "../dom.js";
import { text } from "../strings.js";
import { followStrokes } from "./strokes.js";

export const COLUMNS = 10;
export const MOST_SQUARES = 60;

/** @param {string[]} colors */
function stripes(colors) {
  const share = 100 / colors.length;
  return `linear-gradient(to right, ${colors.map((color, at) => `${color} ${at * share}% ${(at + 1) * share}%`)})`;
}

export class Squares {
  root = roam(element("div", { class: "squares", role: "group" }));
  #fill = filler(this.root);
  /** @type {PixelRange[]} */
  #ranges = [];
  #brush;

  /** @param {{begin(): void, paint(ranges: PixelRange[]): void}} brush */
  constructor(brush) {
    this.#brush = brush;
    followStrokes(this.root, {
      begin: () => {
        brush.begin();
        return true;
      },
      cross: (points) => this.#paintAt(points),
    });
  }

  /** @param {PixelRange[]} ranges One for each square. @param {string[]} pixels */
  update(ranges, pixels) {
    this.#ranges = ranges;
    this.root.ariaLabel = text("squares");
    this.#fill([ranges, text("squares")], () => ranges.map((range) => this.#square(range)));
    for (const [index, square] of [...this.root.querySelectorAll("button")].entries()) {
      const { first = 1, last = 1 } = ranges[index] ?? {};
      square.style.backgroundImage = stripes(pixels.slice(first - 1, last));
    }
  }

  /** @param {PixelRange} range */
  #square(range) {
    // A pointer has painted already. A click with no count is a key's, or a screen reader's.
    const click = (/** @type {MouseEvent} */ event) => {
      if (event.detail) return;
      this.#brush.begin();
      this.#brush.paint([range]);
    };
    const label = range.first === range.last ? text("pixel", { ...range }) : text("pixel_range", { ...range });
    return labelled(element("button", { value: range.first, click }, String(range.first)), label);
  }

  /** @param {import("./strokes.js").Point[]} points */
  #paintAt(points) {
    const { left, top, width, height } = this.root.getBoundingClientRect();
    const rows = Math.ceil(this.#ranges.length / COLUMNS);
    const crossed = points.map(({ clientX, clientY }) => {
      const column = Math.floor((COLUMNS * (clientX - left)) / width);
      const row = Math.floor((rows * (clientY - top)) / height);
      return column >= 0 && column < COLUMNS ? (this.#ranges[row * COLUMNS + column] ?? []) : [];
    });
    this.#brush.paint(crossed.flat());
  }
}
