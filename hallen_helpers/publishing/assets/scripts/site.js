// The one script of every page. Each part does nothing on a page that has no use for it.
import { startDownloads } from "./downloads.js";
import { startExplorers } from "./explorer.js";
import { startFitting } from "./fitting.js";
import { startMenus } from "./menus.js";
import { startProgress } from "./progress.js";
import { markChoices, startNumbers } from "./questions.js";
import { startSearch } from "./search.js";
import { startSlides } from "./slides.js";

document.documentElement.classList.add("scripted");
addEventListener("DOMContentLoaded", () => {
  markChoices();
  startExplorers();
  startDownloads();
  startFitting();
  if (document.querySelector(".deck")) return startSlides();
  startNumbers();
  startMenus();
  startSearch();
  startProgress();
});
