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

/**
 * Marks the one button whose value this is.
 * @param {Element} parent
 * @param {string | undefined} value
 */
export function press(parent, value) {
  for (const button of parent.querySelectorAll("button")) button.ariaPressed = String(button.value === value);
}

/**
 * Makes a group of buttons one stop for Tab, with arrow keys, Home and End to move within it.
 * @param {HTMLElement} group
 */
export function roam(group) {
  group.addEventListener("keydown", (event) => {
    const buttons = [...group.querySelectorAll("button")];
    const at = buttons.indexOf(/** @type {HTMLButtonElement} */ (event.target));
    const columns = buttons.filter((button) => button.offsetTop === buttons[0]?.offsetTop).length;
    const last = buttons.length - 1;
    const steps = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns, Home: -at, End: last - at };
    if (at < 0 || !(event.key in steps)) return;
    event.preventDefault();
    buttons[at + steps[/** @type {keyof typeof steps} */ (event.key)]]?.focus();
  });
  group.addEventListener("focusin", (event) => {
    if (!(event.target instanceof HTMLButtonElement)) return;
    for (const button of group.querySelectorAll("button")) button.tabIndex = button === event.target ? 0 : -1;
  });
  return group;
}
