// The dendrogram picker: drag the cut, click a curve or a branch, or play the merges.

import { panned, tidy, zoomed } from "../axes.js";
import { buildCover, indexed, linkName } from "../cover.js";
import { branchLabels, countUpTo, mergedAt } from "./cuts.js";
import { branchAt, layOut, paintDendrogram } from "./dendrogram_paint.js";
import { pinchAsWheel } from "./pinch.js";
import { button, clamp, counted, onDrag, pointerIn, setText } from "../dom.js";
import { createHandle } from "../handle.js";
import { eqName, markSent, pendingPreview, readout, showPreview } from "../live.js";
import { Stage } from "../stage.js";

const PLAY_FRAMES = 120;
const FRAME_MILLISECONDS = 220;

// Zoom outlasts a page change.
const windows = { links: [0, 1], heights: [0, 1], isStretched: false, treeId: null };

// Near 1, enough decimals to tell neighbouring levels apart.
const heightText = (height) => height.toFixed(height < 1 ? clamp(Math.ceil(-Math.log10(1 - height)) + 1, 3, 7) : 3);

export const create = (root, send) => new DendrogramPicker(root, send);

class DendrogramPicker {
  timer = null;

  constructor(root, send) {
    this.send = send;
    this.readout = readout("cut-readout");
    this.playButton = button("Play", "Play the merges", () => (this.timer ? this.#commit() : this.#play()));
    const stepButton = (label, title, levels) =>
      button(label, title, () => {
        this.#step(levels);
        this.#commit();
      });
    this.zoomButton = button("Zoom out", "Show the whole tree", () => this.#zoom({ links: [0, 1], heights: [0, 1] }));
    this.zoomButton.className = "lv-floating";
    this.stretchButton = button("Log", "Stretch the heights near 1", () => this.#zoom({ heights: [0, 1], isStretched: !windows.isStretched }));
    const stage = (this.stage = new Stage(root, {
      name: "dendrogram",
      tools: [this.readout, stepButton("−", "One level down", -1), this.playButton, stepButton("+", "One level up", 1), this.stretchButton],
      paint: (surface, exporting) => paintDendrogram(surface, this.data, this.layout, this.cut, stage, exporting),
      changed: () => this.#zoom({}),
    }));
    stage.area.append(this.zoomButton);
    this.handle = createHandle(stage.area, {
      testid: "cut-handle",
      label: "Height of the cut",
      preview: (pixel) => this.#previewPixel(pixel),
      step: (levels) => this.#step(levels),
      commit: () => this.#commit(),
      tap: (event) => this.props.clickEdits && this.#clickBranch(branchAt(this.layout.shapes, pointerIn(stage.area, event))),
    });
    this.#listenToPointer();
  }

  update({ graph, tree, curves, cover, cut }, props) {
    const isNew = tree.id !== this.data?.tree.id || curves.id !== this.data?.curves.id;
    if (isNew) this.#pause();
    if (isNew && this.data) showPreview(null);
    // Average linkage on a large network does all its interesting merging just below 1.
    const canStretch = !(tree.heights.at(-1) > 1);
    const isStretched = canStretch && graph.links.length > 600 && curves.heights[curves.best.eq] > 0.97;
    if (tree.id !== windows.treeId) Object.assign(windows, { links: [0, 1], heights: [0, 1], isStretched, treeId: tree.id });
    this.stretchButton.hidden = !canStretch;
    const titles = { eq: eqName(props), density: props.isTwoMode ? "2-sided density" : "Density" };
    Object.assign(this, { data: { graph: indexed(graph), tree, curves, titles }, props });
    const labels = branchLabels(tree, cut.merged, props.minLinks);
    this.settled = { cover, labels, merged: cut.merged, height: props.cutHeight, isUneven: props.isUneven };
    isNew ? this.#zoom({}) : this.#draw();
  }

  destroy() {
    this.#pause();
    showPreview(null);
    this.stage.destroy();
  }

  // The communities of a cut at `height`, found without Python.
  cutAt(height) {
    const { graph, tree } = this.data;
    const merged = mergedAt(tree, height);
    const labels = branchLabels(tree, merged, this.props.minLinks);
    const cover = buildCover(graph, labels.subarray(0, graph.nLinks), tree, this.props.prune);
    return { cover, labels, merged, height, isUneven: false };
  }

  answer({ cut }) {
    const { cover, merged } = this.cutAt(cut);
    return { parcels: { cover, cut: { merged } }, props: { cutHeight: cut, isUneven: false } };
  }

  #levelAt(height) {
    return Math.max(countUpTo(this.data.curves.heights, height) - 1, 0);
  }

  #zoom(change) {
    Object.assign(windows, change);
    if (!this.data) return;
    this.stretchButton.setAttribute("aria-pressed", windows.isStretched);
    this.layout = layOut(this.data, this.stage, windows);
    this.zoomButton.hidden = [windows.links, windows.heights].every(([from, to]) => to - from > 0.999);
    this.#draw();
  }

  #draw() {
    const { graph, tree } = this.data;
    const preview = pendingPreview(this.props);
    const choice = preview ?? this.settled;
    const { cover, labels, height, isUneven } = choice;
    const numbers = new Int32Array(tree.sizes.length).fill(-1);
    cover.ownLabels.forEach((label, community) => (numbers[label] = community));
    const communityOf = (label) => numbers[label] ?? -1;
    const selected = preview ? null : this.props.selected;
    const lookOf = (branch) => {
      const community = communityOf(labels[branch]);
      return { label: labels[branch], colour: cover.palette[cover.colours[community]], faded: selected !== null && community !== selected };
    };
    this.cut = { ...choice, communityOf, lookOf, level: height === null || isUneven ? null : this.#levelAt(height) };
    this.stage.draw();

    const { y, box } = this.layout;
    const pixel = clamp(y(height ?? Infinity), box.top, box.bottom);
    const text = height === null ? "one level" : heightText(height);
    this.handle.place(pixel, box.left, box.right, { value: height, text, idle: height === null || Math.abs(pixel - y(height)) > 0.5 });
    const where = height === null ? "Multi-level" : `Height ${heightText(height)}`;
    this.readout.show(where + (height !== null && isUneven ? ", edited" : ""), graph, cover, this.props);
  }

  #preview(height) {
    const shown = pendingPreview(this.props);
    const isSameLevel = shown && this.#levelAt(shown.height) === this.#levelAt(height);
    showPreview(isSameLevel ? { ...shown, height } : this.cutAt(height));
    this.#draw();
  }

  #previewPixel(pixel) {
    const { y, box, highest } = this.layout;
    const height = clamp(+y.invert(clamp(pixel, box.top, box.bottom)).toFixed(12), 0, highest);
    this.#pause();
    this.#preview(tidy(height, (near) => this.#levelAt(near) === this.#levelAt(height) && Math.abs(y(near) - y(height)) < 0.5));
  }

  #previewLevel(level) {
    const { heights } = this.data.curves;
    const rounded = Math.ceil(heights[level] * 1e4) / 1e4;
    this.#preview(rounded >= heights[level] && this.#levelAt(rounded) === level ? rounded : heights[level]);
  }

  #step(levels) {
    const last = this.data.curves.heights.length - 1;
    this.#previewLevel(clamp(this.#levelAt(this.cut.height ?? Infinity) + levels, 0, last));
  }

  #commit() {
    this.#pause();
    if (this.cut.height !== null) markSent(this.send({ cut: this.cut.height }));
  }

  // Plays from the bottom, or on from where it was paused.
  #play() {
    const last = this.data.curves.heights.length - 1;
    if (this.cut.level === last || !this.hasPlayed) this.#previewLevel(0);
    this.hasPlayed = true;
    this.playButton.textContent = "Pause";
    this.timer = setInterval(() => {
      this.#step(Math.ceil(last / PLAY_FRAMES));
      if (this.cut.level === last) this.#commit();
    }, FRAME_MILLISECONDS);
  }

  #pause() {
    clearInterval(this.timer);
    this.timer = null;
    setText(this.playButton, "Play");
  }

  #listenToPointer() {
    const { area, canvas } = this.stage;
    pinchAsWheel(canvas);
    const overCurves = (point) => point.x > this.layout.x.to;
    let atStart;
    onDrag(canvas, {
      start: () => void (atStart = { ...windows }),
      move: (event, down) => {
        if (overCurves(pointerIn(area, down))) return this.#previewPixel(pointerIn(area, event).y);
        this.#zoom({
          links: panned(atStart.links, this.layout.x, event.clientX - down.clientX),
          heights: panned(atStart.heights, this.layout.y, event.clientY - down.clientY),
        });
      },
      release: (moved, _, down) => {
        const point = pointerIn(area, down);
        if (overCurves(point)) {
          if (!moved) this.#jump(point);
          this.#commit();
          this.handle.focus({ preventScroll: true });
        } else if (!moved) this.#clickBranch(branchAt(this.layout.shapes, point));
      },
    });
    area.addEventListener("wheel", (event) => {
      event.preventDefault();
      const point = pointerIn(area, event);
      const { x, y } = this.layout;
      if (overCurves(point) || point.x < x.from) this.#zoom({ heights: zoomed(windows.heights, y, point.y, event.deltaY, 1e-4) });
      else this.#zoom({ links: zoomed(windows.links, x, point.x, event.deltaY, 12 / this.data.graph.nLinks) });
    });
    area.addEventListener("pointermove", (event) => {
      const point = pointerIn(area, event);
      const idle = !event.buttons && event.target === canvas && this.layout;
      const lines = idle && (overCurves(point) ? this.#describeLevel(point) : this.#describeBranch(point));
      canvas.style.cursor = lines ? "pointer" : "";
      this.stage.tell(lines, point);
    });
  }

  // A click near an optimum lands exactly on it.
  #jump(point) {
    const { curves } = this.data;
    const { name } = this.layout.panels.findLast((panel, i) => i === 0 || point.x >= panel.axis.from - 6);
    const best = curves.best[name];
    if (Math.abs(this.layout.y(curves.heights[best]) - point.y) < 4) this.#previewLevel(best);
    else this.#previewPixel(point.y);
  }

  #clickBranch(branch) {
    if (this.props.clickEdits) {
      if (branch >= this.data.graph.nLinks) this.send({ edit: branch });
      return;
    }
    const community = branch === null ? -1 : this.cut.communityOf(this.cut.labels[branch]);
    this.send({ community: community < 0 || community === this.props.selected ? null : community });
  }

  #describeLevel(point) {
    const { curves } = this.data;
    const level = this.#levelAt(this.layout.y.invert(point.y));
    return [
      counted(curves.counts[level], "community", "communities"),
      `${eqName(this.props)} ${curves.eq[level].toFixed(3)}, density ${curves.density[level].toFixed(3)}`,
      "Click to cut here",
    ];
  }

  #describeBranch(point) {
    const { graph, tree } = this.data;
    const branch = branchAt(this.layout.shapes, point);
    if (branch === null) return null;
    const community = this.cut.communityOf(this.cut.labels[branch]);
    const where = community < 0 ? "" : `Community ${community + 1}`;
    if (branch < graph.nLinks) return [linkName(graph, branch), where];
    const merge = branch - graph.nLinks;
    const action = this.props.clickEdits && `Click to ${this.cut.merged[merge] ? "split" : "merge"} it`;
    return [`${counted(tree.sizes[branch], "link")}, joined at ${heightText(tree.heights[merge])}`, where, action];
  }
}
