// The course's contents and the page's headings. They are popovers, and side bars on a wide screen.
import { all } from "./dom.js";

/** Scroll a menu, but not the page, to its marked link. @param {HTMLElement} menu */
function showCurrent(menu) {
  const top = all("[aria-current]", menu)[0]?.offsetTop ?? 0;
  if (top < menu.scrollTop || top > menu.scrollTop + menu.clientHeight - 60)
    menu.scrollTop = top - menu.clientHeight / 2;
}

function followHeadings() {
  const [menu] = all("#Headings");
  if (!menu) return;
  const links = /** @type {HTMLAnchorElement[]} */ (all("a", menu));
  const headings = links.map(a => document.getElementById(decodeURIComponent(a.hash.slice(1))));
  const mark = () => {
    const passed = headings.map(h => (h?.getBoundingClientRect().top ?? Infinity) < 120);
    const current = links[passed.lastIndexOf(true)];
    if (current?.hasAttribute("aria-current")) return;
    for (const link of links) link.removeAttribute("aria-current");
    current?.setAttribute("aria-current", "location");
    showCurrent(menu);
  };
  addEventListener("scroll", mark, {passive: true});
  mark();
}

export function startMenus() {
  for (const menu of all(".menu")) {
    showCurrent(menu);
    menu.addEventListener("toggle", () => showCurrent(menu));
    menu.addEventListener("click", ({target}) => {
      if (target instanceof Element && target.closest("a")) menu.togglePopover?.(false);
    });
  }
  followHeadings();
}
