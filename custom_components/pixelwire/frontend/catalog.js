// The effects and palettes, which all cards on a page share.

/** @type {Promise<Catalog> | undefined} */
let loading;

/** @param {Hass} hass @returns {Promise<Catalog>} */
export function loadCatalog(hass) {
  loading ??= hass.callWS({ type: "pixelwire/catalog" }).catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}
