// What the browser keeps between visits. It may refuse to keep anything.

/** @param {string} key */
export function recall(key) {
  try {
    return localStorage.getItem(`hallen:${key}`);
  } catch {
    return null;
  }
}

/** Keep a value, or forget it if it is null. Return whether that worked.
 * @param {string} key @param {string | null} value */
export function keep(key, value) {
  try {
    if (value === null) localStorage.removeItem(`hallen:${key}`);
    else localStorage.setItem(`hallen:${key}`, value);
    return true;
  } catch {
    return false;
  }
}

/** Make a text box remember its value. @param {HTMLInputElement} box @param {string} key */
export function remember(box, key) {
  box.value = recall(key) ?? "";
  box.addEventListener("input", () => keep(key, box.value));
  return box;
}
