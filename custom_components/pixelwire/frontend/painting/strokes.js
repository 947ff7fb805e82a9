// Follows a finger or a mouse that paints on an element.

// A quick stroke is followed in steps of this many CSS pixels, so that it leaves no gaps.
const STRIDE = 2;

/** @typedef {{clientX: number, clientY: number}} Point */

/**
 * @param {HTMLElement} surface
 * @param {object} stroke
 * @param {() => boolean} stroke.begin Returns whether a stroke may begin.
 * @param {(points: Point[]) => void} stroke.cross Takes the points since it was last called, the latest first.
 */
export function followStrokes(surface, { begin, cross }) {
  /** Where the pointer was last, while it is down. @type {PointerEvent | undefined} */
  let pointer;
  const strokeTo = (/** @type {PointerEvent} */ to) => {
    if (pointer?.pointerId !== to.pointerId) return;
    const [right, down] = [to.clientX - pointer.clientX, to.clientY - pointer.clientY];
    const steps = Math.ceil(Math.hypot(right, down) / STRIDE) || 1;
    pointer = to;
    cross(
      Array.from({ length: steps }, (_, step) => ({
        clientX: to.clientX - (right * step) / steps,
        clientY: to.clientY - (down * step) / steps,
      })),
    );
  };
  surface.addEventListener("pointerdown", (event) => {
    if (event.button || !event.isPrimary || !begin()) return;
    surface.setPointerCapture(event.pointerId);
    pointer = event;
    strokeTo(event);
  });
  surface.addEventListener("pointermove", strokeTo);
  // Otherwise Chrome takes a quick stroke for a fling, and spends the next tap on stopping that.
  surface.addEventListener("touchmove", (event) => pointer && event.preventDefault(), { passive: false });
  surface.addEventListener("lostpointercapture", (event) => {
    if (event.isPrimary) pointer = undefined;
  });
}
