// Arithmetic on a strip's pixels.

/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @param {Segment} segment @returns {PixelRange} */
export const rangeOf = (segment) => ({ first: segment.start + 1, last: segment.start + segment.length });

/** @param {PixelRange} range @param {number} pixel */
export const holds = (range, pixel) => range.first <= pixel && pixel <= range.last;

/** @param {Strip} strip @param {number} pixel */
export const segmentAt = (strip, pixel) => strip.segments.find((segment) => holds(rangeOf(segment), pixel));

/**
 * Returns the runs of pixels that are in no segment, but for perhaps one.
 * @param {Strip} strip
 * @param {string} [exceptId]
 */
export function freeRanges(strip, exceptId) {
  const taken = strip.segments.filter((segment) => segment.id !== exceptId).map(rangeOf);
  const firsts = [1, ...taken.map((range) => range.last + 1)];
  return firsts
    .map((first, index) => ({ first, last: (taken[index]?.first ?? strip.pixels + 1) - 1 }))
    .filter((range) => range.first <= range.last);
}

/**
 * Puts an element over a range of the strip.
 * @param {HTMLElement} over
 * @param {PixelRange} range
 * @param {number} pixels
 */
export function place(over, range, pixels) {
  over.style.left = `${(100 * (range.first - 1)) / pixels}%`;
  over.style.width = `${(100 * (range.last - range.first + 1)) / pixels}%`;
  return over;
}
