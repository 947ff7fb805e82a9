// Says why full brightness is dimmer than it could be.

import { element, icon } from "./dom.js";
import { formatNumber } from "./numbers.js";
import { text } from "./strings.js";

// A stream may cross the budget with every frame, and the card should not jump for that.
const LINGER_MS = 2000;

export class BudgetNotice {
  #words = element("span");
  root = element("p", { class: "budget", role: "status", hidden: true }, icon("flash-outline"), this.#words);
  /** @type {number | undefined} */
  #hiding;

  /** @param {number | null} milliamps The budget, while it is limiting. */
  show(milliamps) {
    clearTimeout(this.#hiding);
    if (milliamps === null) {
      this.#hiding = setTimeout(() => this.root.setAttribute("hidden", ""), LINGER_MS);
      return;
    }
    this.#words.textContent = text("budget_limits", { milliamps: formatNumber(milliamps) });
    this.root.hidden = false;
  }
}
