// Sends what the user asks of a light: in order, and at a bounded rate while a control is being moved.

import { errorText } from "./strings.js";

const STEP_SECONDS = 0.2;

export class Commands {
  #card;
  /** @type {Hass | undefined} */
  #hass;
  #entityId = "";
  /** The latest step of each control that has not been sent yet.
   * @type {Map<string, () => Promise<unknown>>} */
  #waiting = new Map();
  /** @type {Promise<void> | undefined} */
  #stepping;

  /** @param {Element} card */
  constructor(card) {
    this.#card = card;
  }

  /** Later commands are for this light. @param {Hass} hass @param {string} entityId */
  address(hass, entityId) {
    this.#hass = hass;
    this.#entityId = entityId;
  }

  toggle() {
    this.#now(this.#action("light", "toggle", {}));
  }

  /** @param {object} data */
  turnOn(data) {
    this.#now(this.#action("light", "turn_on", data));
  }

  /** @param {object} data */
  setEffect(data) {
    this.#now(this.#action("pixelwire", "set_effect", data));
  }

  /** @param {object} data */
  tune(data) {
    this.#now(this.#tuning(data));
  }

  /** Each step fades into the next, whatever the strip's default fade is. @param {object} data */
  stepLight(data) {
    return this.#step(data, this.#action("light", "turn_on", { ...data, transition: STEP_SECONDS }));
  }

  /** @param {object} data */
  stepEffect(data) {
    return this.#step(data, this.#action("pixelwire", "set_effect", { ...data, transition: STEP_SECONDS }));
  }

  /** @param {object} data */
  stepTuning(data) {
    return this.#step(data, this.#tuning(data));
  }

  /** @param {() => object[]} ranges Returns what has been painted since it was last called. */
  stepPainting(ranges) {
    const [hass, entity_id] = [this.#hass, this.#entityId];
    return this.#step({ ranges }, async () => {
      const data = { entity_id, ranges: ranges(), transition: 0 };
      if (data.ranges.length) await hass?.callService("pixelwire", "paint", data).catch(() => {});
    });
  }

  /** Tells the user why a command failed. @param {HassError | undefined} error */
  report = (error) => {
    const detail = { message: errorText(error) };
    this.#card.dispatchEvent(new CustomEvent("hass-notification", { detail, bubbles: true, composed: true }));
  };

  /** Home Assistant itself tells the user why an action failed.
   * @param {string} domain @param {string} action @param {object} data */
  #action(domain, action, data) {
    const [hass, entity_id] = [this.#hass, this.#entityId];
    return async () => hass?.callService(domain, action, { entity_id, ...data }).catch(() => {});
  }

  /** @param {object} data */
  #tuning(data) {
    const [hass, entity_id] = [this.#hass, this.#entityId];
    return async () => hass?.callWS({ type: "pixelwire/tune", entity_id, ...data }).catch(this.report);
  }

  /** A step that came later would undo the command. @param {() => Promise<unknown>} send */
  #now(send) {
    void this.#sendWaiting();
    void send();
  }

  /** Resolves when every step has been answered. @param {object} data @param {() => Promise<unknown>} send */
  #step(data, send) {
    const control = `${this.#entityId} ${Object.keys(data)}`;
    this.#waiting.delete(control);
    this.#waiting.set(control, send);
    this.#stepping ??= this.#sendSteps();
    return this.#stepping;
  }

  /** Waits for each answer too, so that nothing piles up on a slow link. */
  async #sendSteps() {
    while (this.#waiting.size) {
      await Promise.all([this.#sendWaiting(), new Promise((resolve) => setTimeout(resolve, 1000 * STEP_SECONDS))]);
    }
    this.#stepping = undefined;
  }

  #sendWaiting() {
    const answers = [...this.#waiting.values()].map((send) => send());
    this.#waiting.clear();
    return Promise.all(answers);
  }
}
