// The card's words, from the integration's translations.

/** @type {Localize} */
let localize = () => "";
/** @type {{language: string, done: Promise<void>} | undefined} */
let loading;
let collator = new Intl.Collator();

/** @param {Hass} hass */
export function loadStrings(hass) {
  if (loading?.language !== hass.language) {
    const message = { type: "frontend/get_translations", language: hass.language, integration: ["pixelwire"] };
    /** @param {string} category @returns {Promise<{resources: Record<string, string>}>} */
    const get = (category) => hass.callWS({ ...message, category });
    const done = Promise.all(["common", "selector", "exceptions"].map(get)).then(
      (categories) => {
        /** @type {Record<string, string>} */
        const strings = Object.assign({}, ...categories.map((category) => category.resources));
        localize = (key, values = {}) =>
          (strings[`component.pixelwire.${key}`] ?? "").replace(/{(\w+)}/g, (_, name) => String(values[name]));
      },
      (error) => {
        loading = undefined;
        throw error;
      },
    );
    loading = { language: hass.language, done };
    collator = new Intl.Collator(hass.language);
  }
  return loading.done;
}

/** @type {Localize} */
export const text = (key, values) => localize(`common.card_${key}`, values);

/** A group that has no translation yet goes by its module's name. @param {string} group */
export const groupName = (group) =>
  text(`group_${group}`) || group.charAt(0).toUpperCase() + group.slice(1).replaceAll("_", " ");

/** @param {string} palette */
export const paletteName = (palette) => localize(`selector.palette.options.${palette}`) || palette;

/** @param {string} direction */
export const directionName = (direction) => localize(`selector.direction.options.${direction}`);

/** By the alphabet of the user's language. @param {string} one @param {string} other */
export const compareNames = (one, other) => collator.compare(one, other);

/** Only an id is translated. A user's name could be taken for a date. @param {{hass: Hass, light: LightState}} of @param {string} effect */
export const effectName = ({ hass, light }, effect) =>
  /^[a-z_]+$/.test(effect) ? hass.formatEntityAttributeValue(light, "effect", effect) : effect;

/** @param {HassError | undefined} error */
export const errorText = (error) =>
  localize(`exceptions.${error?.translation_key}.message`, error?.translation_placeholders ?? {}) ||
  error?.message ||
  text("failed");

/** Ignores case, accents, apostrophes and spaces. @param {string} words */
export const letters = (words) =>
  words
    .normalize("NFD")
    .replace(/[\p{Diacritic}\s'’_-]/gu, "")
    .toLowerCase()
    .replaceAll("ß", "ss")
    .replaceAll("œ", "oe");
