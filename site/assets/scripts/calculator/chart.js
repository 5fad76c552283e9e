// Each block's load in each phase as bars, with its mean load across them. The tables give the same figures.

import { h } from "../lib/dom.js";
import { t } from "../lib/text.js";
import { newtons, phaseName } from "./cells.js";
import { figure, label } from "./texts.js";

const MOST_BLOCKS = 12;

export function loadChart({ blocks, phases, limiting_block }) {
  const drawn = [...blocks].sort((a, b) => b.mean_load_n - a.mean_load_n).slice(0, MOST_BLOCKS).sort((a, b) => a.block - b.block);
  const highest = Math.max(...drawn.flatMap((block) => block.loads.map((load) => load.with_preload_n)));
  if (!highest) return null;
  const power = 10 ** Math.floor(Math.log10(highest / 4));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power * 5 >= highest);
  const steps = Math.ceil(highest / step);
  const share = (load) => `${(100 * load) / (steps * step)}%`;
  // A round trip has a colour for each stage, and a duty cycle one for each move.
  const moves = [...new Set(phases.map(({ move }) => move))];
  const inCycle = moves.some(Boolean);
  const colour = ({ move, travel, stage }) => (inCycle ? `rb-move-${moves.indexOf(move) % 8}` : `rb-${travel} rb-${stage}`);
  const keys = new Map(phases.map((phase) => [inCycle ? (phase.move ?? label("rest")) : phaseName(phase), colour(phase)]));

  const ticks = Array.from({ length: steps + 1 }, (_, index) =>
    h("span", { class: "rb-tick-line", style: `bottom:${share(index * step)}` }, h("small", {}, figure(index * step, 3))),
  );
  const groups = drawn.map((block) =>
    h("div", { class: "rb-bars" },
      block.loads.map(({ with_preload_n: load }, index) =>
        h("i", { class: colour(phases[index]), style: `height:${share(load)}`, title: `${phaseName(phases[index])}: ${newtons(load)} N` }),
      ),
      h("span", { class: "rb-mean", style: `bottom:${share(block.mean_load_n)}` }),
      h(block.block === limiting_block ? "b" : "span", { class: "rb-bars-name" }, drawn.length > 6 ? "" : `${label("block")} `, String(block.block)),
    ),
  );
  return h("figure", { class: "rb-loads" },
    h("h3", {}, t("calculator.chart")),
    h("div", { class: "rb-plot-area", role: "img", "aria-label": t("calculator.chart") }, ticks, groups),
    h("figcaption", {},
      [...keys].map(([name, kind]) => h("span", {}, h("i", { class: kind }), name)),
      h("span", {}, h("i", { class: "rb-mean-key" }), label("mean_load")),
      blocks.length > MOST_BLOCKS && t("calculator.chart_most", { count: MOST_BLOCKS }),
    ),
  );
}
