// On a matrix or a map, a finger paints on the picture of the LEDs itself, and keys move a cursor over it.

import { element, labelled } from "../dom.js";
import { cellOf, holds, isMatrix, place, rangeOf, rowLength } from "../ranges.js";
import { text } from "../strings.js";
import { followStrokes } from "./strokes.js";

export class BoardBrush {
  /** While painting on a plane. @type {{strip: Strip, segment: Segment | undefined} | undefined} */
  #target;
  /** A pointer goes through it, so every click is a key's or a screen reader's. */
  #cursor = element("button", {
    class: "cursor",
    hidden: true,
    keydown: (event) => this.#moveCursor(event),
    click: () => {
      this.#brush.begin();
      this.#paint([this.#cursorPixel]);
    },
  });
  #cursorPixel = 1;
  #view;
  #brush;

  /**
   * @param {import("../strip-view.js").StripView} view
   * @param {{begin(): void, paint(ranges: PixelRange[]): void}} brush
   */
  constructor(view, brush) {
    this.#view = view;
    this.#brush = brush;
    view.track.append(this.#cursor);
    followStrokes(view.board, {
      begin: () => {
        if (this.#target) brush.begin();
        return Boolean(this.#target);
      },
      cross: (points) => this.#paint([...new Set(points.map((point) => view.pixelAt(point)))]),
    });
  }

  /** With no strip, or a line, it rests. @param {Strip} [strip] @param {Segment} [segment] */
  aim(strip, segment) {
    this.#target = strip?.plane && { strip, segment };
    this.#view.board.classList.toggle("painting", Boolean(this.#target));
    this.#cursor.hidden = !this.#target;
    if (this.#target && !this.#putCursor(this.#cursorPixel)) this.#putCursor((segment?.start ?? 0) + 1);
  }

  /** On a map, the cursor follows the wire. @param {KeyboardEvent} event */
  #moveCursor(event) {
    const strip = this.#target?.strip;
    if (!strip) return;
    const row = isMatrix(strip) ? rowLength(strip) : 1;
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -row, ArrowDown: row }[event.key];
    if (!step) return;
    event.preventDefault();
    this.#putCursor(this.#cursorPixel + step);
  }

  /** Returns whether the pixel is one of the light's. Otherwise the cursor stays. @param {number} pixel */
  #putCursor(pixel) {
    if (!this.#target) return false;
    const { strip, segment } = this.#target;
    if (!holds(strip, segment ? rangeOf(strip, segment) : { first: 1, last: strip.pixels }, pixel)) return false;
    this.#cursorPixel = pixel;
    place(labelled(this.#cursor, text("paint_by_keys", { first: pixel })), { first: pixel, last: pixel }, strip);
    return true;
  }

  /** @param {number[]} pixels The strip's. */
  #paint(pixels) {
    const target = this.#target;
    const own = pixels.flatMap((pixel) => (target && ownPixel(target.strip, target.segment, pixel)) ?? []);
    if (own.length) this.#brush.paint(own.map((pixel) => ({ first: pixel, last: pixel })));
  }
}

/**
 * Returns which pixel of a light's painting one of the strip's shows, if any. A mirrored segment has only a half.
 * @param {Strip} strip
 * @param {Segment | undefined} segment
 * @param {number} pixel
 */
function ownPixel(strip, segment, pixel) {
  if (!segment) return pixel;
  if (!holds(strip, rangeOf(strip, segment), pixel)) return undefined;
  const [corner, cell] = [cellOf(strip, segment.start + 1), cellOf(strip, pixel)];
  const [column, row] = [cell.column - corner.column, cell.row - corner.row];
  const { length, rows, mirror } = segment;
  if (!mirror) return row * length + column + 1;
  if (length === 1) return Math.min(row, rows - 1 - row) + 1;
  return row * Math.ceil(length / 2) + Math.min(column, length - 1 - column) + 1;
}
