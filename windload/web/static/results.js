import { el } from "./dom.js";

const VERDICTS = { pass: "Pass", fail: "Fail", incomplete: "Incomplete", unchecked: "No checks" };

export function resultsOf(view) {
  const verdict = view.is_incomplete ? "incomplete" : view.status;
  const notices = el("ol", { class: "notices" }, view.notices.map((text) => el("li", {}, text)));
  return el("article", { lang: view.language },
    el("header", {}, el("h2", { id: "title" }, view.title), el("span", { class: `verdict ${verdict}` }, VERDICTS[verdict])),
    view.summary.map(block),
    view.notices.length > 0 && [el("h3", {}, view.words.notices), notices],
    view.figures.length > 0 && el("div", { class: "figures" }, view.figures.map(figure)),
    view.tables.map(block),
    el("p", { class: "hash" }, `${view.words.hash} ${view.input_hash}`));
}

function block(own) {
  if (own.kind === "paragraph") return el("p", { class: own.strong && "lead" }, own.text);
  if (own.kind === "bullets") return el("ul", {}, own.items.map((text) => el("li", {}, text)));
  const side = (at) => ({ class: own.columns[at].right && "n" });
  const heading = ({ header, unit }, at) => el("th", side(at), header, unit && el("span", {}, unit));
  const row = (cells, number) =>
    el("tr", { class: own.marked.includes(number) && "marked" }, cells.map((cell, at) => el("td", side(at), cell)));
  const table = el("table", {}, el("thead", {}, el("tr", {}, own.columns.map(heading))), el("tbody", {}, own.rows.map(row)));
  return [own.caption && el("p", { class: "table-caption" }, own.caption), el("div", { class: "table", tabindex: 0 }, table)];
}

// As an image, an SVG can run nothing and fetch nothing.
const figure = ({ caption, svg }) =>
  el("figure", {},
    el("img", { alt: caption, src: `data:image/svg+xml,${encodeURIComponent(svg)}` }),
    el("figcaption", {}, caption));

// With an empty sandbox, the frame can run nothing and shares nothing with the page.
export const frameOf = (html) => el("iframe", { title: "The calculation report", sandbox: "", srcdoc: html });
