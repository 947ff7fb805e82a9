// Home Assistant loads this on every page.

// The frontend replaces the registry of custom elements as it starts, and HTMLElement with it.
await customElements.whenDefined("home-assistant");
const { PixelwireCard } = await import("./card.js");
const { isOurLight, suggestConfig } = await import("./config.js");
const { PresetsFeature, PresetsFeatureEditor } = await import("./library/feature.js");
const { loadStrings, text } = await import("./strings.js");

// The pickers read our names without waiting, so those are fetched on an admin's way there, which takes a click.
const fetchNames = () => {
  const hass = /** @type {(Element & {hass?: Hass}) | null} */ (document.querySelector("home-assistant"))?.hass;
  if (hass?.user?.is_admin) loadStrings(hass).catch(() => {});
};
window.addEventListener("click", fetchNames, { capture: true });

// After an update, a page that is still open is handed the new version as well.
if (!customElements.get("pixelwire-card")) {
  customElements.define("pixelwire-card", PixelwireCard);
  window.customCards ??= [];
  window.customCards.push({
    type: "pixelwire-card",
    get name() {
      return text("picker_name") || "Pixelwire strip";
    },
    get description() {
      return text("picker_description");
    },
    preview: true,
    getEntitySuggestion: suggestConfig,
  });
}

if (!customElements.get("pixelwire-presets")) {
  customElements.define("pixelwire-presets", PresetsFeature);
  customElements.define("pixelwire-presets-editor", PresetsFeatureEditor);
  window.customCardFeatures ??= [];
  window.customCardFeatures.push({
    type: "pixelwire-presets",
    get name() {
      return text("feature_name") || "Pixelwire presets";
    },
    isSupported: (/** @type {Hass} */ hass, { entity_id = "" }) => isOurLight(hass, entity_id),
    configurable: true,
  });
}

export {};
