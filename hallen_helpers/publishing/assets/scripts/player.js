// The phase slider and the buttons of an animation.
import { Control } from "./control.js";
import { element } from "./dom.js";

/**
 * @param {{count: number, rate: number}} loop The number of frames, and the frames in a second.
 * @param {HTMLElement} picture The animation plays only while this is on the screen.
 * @param {HTMLElement} notice
 * @param {() => void} draw
 */
export function newPlayer({count, rate}, picture, notice, draw) {
  const step = 360 / count, values = Array.from({length: count}, (_, n) => n * step);
  let timer = 0, isOnScreen = false;

  /** @param {number} frames */
  function turn(frames) {
    phase.set((phase.index + frames + count) % count);
    draw();
  }

  /** @param {boolean} playing */
  function setPlaying(playing) {
    clearInterval(timer);
    timer = playing ? window.setInterval(() => isOnScreen && turn(1), 1000 / rate) : 0;
    play.textContent = playing ? "Pause" : "Play";
  }

  const play = element("button", {type: "button", onclick: () => setPlaying(!timer)});
  const steps = [-1, 1].map(frames => element("button",
    {type: "button", onclick: () => { setPlaying(false); turn(frames); }},
    `${frames < 0 ? "−" : "+"}${step}°`));
  const phase = new Control({kind: "slider", label: "phase ωt", unit: "°", values, start: 0}, text => {
    notice.textContent = text;
    setPlaying(false);
    draw();
  });
  for (const event of ["pointerdown", "focusin"])
    phase.node.addEventListener(event, () => setPlaying(false));
  new IntersectionObserver(entries => { isOnScreen = entries[entries.length - 1].isIntersecting; })
    .observe(picture);
  setPlaying(!matchMedia("(prefers-reduced-motion: reduce)").matches);
  return {phase, nodes: [phase.node, element("div", {className: "buttons"}, play, ...steps)]};
}
