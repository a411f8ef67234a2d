import type { Box } from "../layout/geometry";
import type { Pdfium } from "./pdfium";

export type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];
export type Point = { x: number; y: number };

export const apply = ([a, b, c, d, e, f]: Matrix, x: number, y: number): Point => ({
  x: a * x + c * y + e,
  y: b * x + d * y + f,
});

/** The matrix that does `first` and then `second`. */
export function multiply(first: Matrix, second: Matrix): Matrix {
  const [[a, b, c, d, e, f], [g, h, i, j]] = [first, second];
  const { x, y } = apply(second, e, f);
  return [a * g + b * i, a * h + b * j, c * g + d * i, c * h + d * j, x, y];
}

/** The upright box around where a box ends up. */
export function moveBox([a, b, c, d, e, f]: Matrix, { left, top, right, bottom }: Box): Box {
  return {
    left: Math.min(a * left, a * right) + Math.min(c * top, c * bottom) + e,
    top: Math.min(b * left, b * right) + Math.min(d * top, d * bottom) + f,
    right: Math.max(a * left, a * right) + Math.max(c * top, c * bottom) + e,
    bottom: Math.max(b * left, b * right) + Math.max(d * top, d * bottom) + f,
  };
}

/** Turns the page so that text which runs at this angle, in degrees clockwise, is level. */
export function levelling(angle: number): Matrix {
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  return [cos, -sin, sin, cos, 0, 0];
}

/** The matrix that the last call answered with. */
export const answeredMatrix = ({ memory }: Pdfium): Matrix =>
  [0, 1, 2, 3, 4, 5].map((at) => memory.float(at)) as Matrix;

/** The rectangle that the last call answered with, after `matrix`. */
export const answeredBox = ({ memory }: Pdfium, matrix: Matrix): Box =>
  moveBox(matrix, { left: memory.float(0), top: memory.float(1), right: memory.float(2), bottom: memory.float(3) });
