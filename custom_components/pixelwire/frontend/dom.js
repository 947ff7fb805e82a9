// Builds elements. Text only ever becomes a text node or an attribute, so no name can turn into markup.

/**
 * @template {string} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | ((event: any) => unknown)>} attributes A function is a listener.
 * @param {(Node | string)[]} children
 * @returns {Tag extends keyof HTMLElementTagNameMap ? HTMLElementTagNameMap[Tag] : HTMLElement}
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(name, value);
    else if (value !== false) made.setAttribute(name, value === true ? "" : String(value));
  }
  made.append(...children);
  return /** @type {any} */ (made);
}

/** @param {string} name */
export const icon = (name) => element("ha-icon", { icon: `mdi:${name}` });

/** A round button with only an icon. @param {string} name @param {() => unknown} click */
export const iconButton = (name, click) => element("button", { type: "button", class: "round", click }, icon(name));

/** Names a button that has no words. @template {HTMLElement} T @param {T} button @param {string} label */
export function labelled(button, label) {
  button.ariaLabel = button.title = label;
  return button;
}

/**
 * Returns a function that refills a parent only when its key changes, so that focus and scrolling survive.
 * @param {Element} parent
 */
export function filler(parent) {
  let filledFor = "";
  return (/** @type {unknown} */ key, /** @type {() => Node[]} */ build) => {
    if (JSON.stringify(key) === filledFor) return;
    filledFor = JSON.stringify(key);
    parent.replaceChildren(...build());
  };
}

/** Buttons with a value are choices. Others, such as a star, belong to the choice before them. @param {Element} parent */
const choicesIn = (parent) => [...parent.querySelectorAll("button")].filter((button) => button.hasAttribute("value"));

/**
 * Marks the one choice whose value this is.
 * @param {Element} parent
 * @param {string | undefined} value
 */
export function press(parent, value) {
  for (const button of choicesIn(parent)) button.ariaPressed = String(button.value === value);
}

/**
 * Makes a group of choices one stop for Tab, with arrow keys, Home and End to move within it.
 * @param {HTMLElement} group
 */
export function roam(group) {
  group.addEventListener("keydown", (event) => {
    const buttons = choicesIn(group);
    const at = buttons.indexOf(/** @type {HTMLButtonElement} */ (event.target));
    const tops = buttons.map((button) => button.getBoundingClientRect().top);
    const columns = tops.filter((top) => top === tops[0]).length;
    const last = buttons.length - 1;
    const steps = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns, Home: -at, End: last - at };
    if (at < 0 || !(event.key in steps)) return;
    event.preventDefault();
    buttons[at + steps[/** @type {keyof typeof steps} */ (event.key)]]?.focus();
  });
  group.addEventListener("focusin", ({ target }) => {
    if (!choicesIn(group).some((button) => button === target)) return;
    for (const button of group.querySelectorAll("button")) {
      const choice = button.hasAttribute("value") ? button : button.previousElementSibling;
      button.tabIndex = choice === target ? 0 : -1;
    }
  });
  return group;
}

/** @param {string} label @param {HTMLElement} input @param {string | false} style */
export const field = (label, input, style = false) =>
  element("label", { class: style }, element("span", {}, label), input);

/** As CSS and a colour input take it. @param {Rgb} rgb */
export const hexOf = (rgb) => `#${rgb.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
