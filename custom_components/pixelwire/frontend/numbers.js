// Numbers as the user writes them: by the number format in their profile, or else by their language.

import { element } from "./dom.js";

/** A language that writes each of the profile's formats. The system's format is the browser's own.
 * @type {Record<string, string[] | undefined>} */
const WRITTEN_IN = {
  comma_decimal: ["en"],
  decimal_comma: ["de"],
  space_comma: ["fr"],
  quote_decimal: ["de-CH"],
  none: ["en"],
  system: [],
};
const EXACT = { maximumFractionDigits: 10 };

/** @type {Hass["locale"]} */
let locale = { language: "en", number_format: "language" };

/** @param {Hass} hass */
export function useLocale(hass) {
  locale = hass.locale;
}

/** @param {Intl.NumberFormatOptions} options */
const formatter = (options = {}) =>
  new Intl.NumberFormat(WRITTEN_IN[locale.number_format] ?? locale.language, {
    ...(locale.number_format === "none" && { useGrouping: false }),
    ...options,
  });

/** @param {number} value */
export const formatNumber = (value) => formatter().format(value);

/** The unit is in the user's language, whatever their number format is. @param {number} value @param {string} unit */
export const formatWithUnit = (value, unit) =>
  value
    .toLocaleString(locale.language, { style: "unit", unit })
    .replace(value.toLocaleString(locale.language), formatNumber(value));

/** A point or a comma is the decimal mark, unless it separates thousands as this user does. @param {string} typed */
export function readNumber(typed) {
  const bare = typed.replace(/[\s'’]/g, "");
  const [, separator] =
    formatter()
      .format(1e6)
      .match(/^1([.,])/) ?? [];
  const grouped = separator && new RegExp(`^-?[1-9]\\d{0,2}([${separator}]\\d{3})+(?!\\d)`).test(bare);
  return Number.parseFloat((grouped ? bare.replaceAll(separator, "") : bare).replace(",", ".")) || 0;
}

/**
 * A box for a number with decimals. The browser's own follows the browser's language, and may drop a comma.
 * @param {number} value
 * @param {Record<string, string>} attributes
 */
export function decimalInput(value, attributes = {}) {
  const input = element("input", { type: "text", role: "spinbutton", autocomplete: "off", ...attributes });
  const show = (/** @type {number} */ shown) => {
    const digits = formatter({ ...EXACT, useGrouping: false, numberingSystem: "latn" }).format(shown);
    input.value = digits.replace("\u2212", "-").replace(/\p{Format}/gu, "");
    input.ariaValueNow = String(shown);
  };
  input.addEventListener("change", () => show(readNumber(input.value)));
  input.addEventListener("keydown", (event) => {
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    show(readNumber(input.value) + step);
    input.dispatchEvent(new Event("input", { bubbles: true }));
  });
  show(value);
  return input;
}
