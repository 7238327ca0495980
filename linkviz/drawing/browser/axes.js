// Linear scales and their axes.

import { clamp } from "./dom.js";

// Maps low..high onto the pixels from..to.
export function scale(low, high, from, to) {
  const slope = (to - from) / (high - low || 1);
  const toPixel = (value) => from + (value - low) * slope;
  return Object.assign(toPixel, { low, high, from, to, invert: (pixel) => low + (pixel - from) / slope });
}

// Like `scale` on the window of 0..1, but with every further nine of 0.9, 0.99 ... given equal room.
export function ninesScale(window, closest, from, to) {
  const nines = (value) => -Math.log10(Math.max(1 - value, 0) + closest / 2);
  const linear = scale(...within(window, nines(0), nines(1)), from, to);
  const invert = (pixel) => 1 + closest / 2 - 10 ** -linear.invert(pixel);
  const [low, high] = [invert(from), invert(to)];
  const marks = [0, 0.5, ...Array.from({ length: 9 }, (_, i) => +(1 - 10 ** -(i + 1)).toFixed(i + 1))];
  const inSight = marks.filter((value) => value >= low - 1e-12 && value <= high && 1 - value > closest);
  return Object.assign((value) => linear(nines(value)), { low, high, from, to, invert, marks: inSight.length > 2 && inSight });
}

export function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return [low, high];
}

// A window is the visible part of an axis, as shares of the whole: [0, 1] shows all of it.
export const within = ([from, to], low, high) => [low + from * (high - low), low + to * (high - low)];

export function zoomed([from, to], axis, pixel, wheelDelta, narrowest) {
  const place = clamp((pixel - axis.from) / (axis.to - axis.from), 0, 1);
  const span = clamp((to - from) * Math.exp(wheelDelta / 400), Math.min(narrowest, 1), 1);
  const start = clamp(from + place * (to - from - span), 0, 1 - span);
  return [start, start + span];
}

export function panned([from, to], axis, pixels) {
  const shift = clamp((-pixels / (axis.to - axis.from)) * (to - from), -from, 1 - to);
  return [from + shift, to + shift];
}

export function ticks({ low, high }, wanted) {
  const rough = (high - low || 1) / wanted;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const values = [];
  for (let i = Math.ceil(low / step); i * step <= high + step * 1e-9; i++) values.push(+(i * step).toPrecision(12));
  return values;
}

export function paintLeftAxis(surface, ink, y, { left, right }, title) {
  for (const value of y.marks || ticks(y, Math.abs(y.to - y.from) / 45)) {
    surface.segments({ colour: ink, alpha: 0.1 }, [left, y(value), right, y(value)]);
    surface.text({ colour: ink, alpha: 0.75, align: "right", size: 11 }, `${value}`, left - 5, y(value));
  }
  surface.text({ colour: ink, align: "center", upright: true }, title, 9, (y.from + y.to) / 2);
}

export function paintBottomAxis(surface, ink, x, bottom, title, titleColour = ink) {
  surface.segments({ colour: ink, alpha: 0.4 }, [x.from, bottom, x.to, bottom]);
  for (const value of ticks(x, Math.max((x.to - x.from) / 55, 2.5))) {
    surface.segments({ colour: ink, alpha: 0.4 }, [x(value), bottom, x(value), bottom + 3]);
    surface.text({ colour: ink, alpha: 0.75, align: "center", size: 11 }, `${value}`, x(value), bottom + 11);
  }
  surface.text({ colour: titleColour, align: "center" }, title, (x.from + x.to) / 2, bottom + 25);
}

// The shortest decimal near `value` that `isSame` accepts, so that addresses stay readable.
export function tidy(value, isSame) {
  for (let digits = 4; digits < 12; digits += 2) {
    if (isSame(+value.toFixed(digits))) return +value.toFixed(digits);
  }
  return value;
}
