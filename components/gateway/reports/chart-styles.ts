export const AXIS = { tick: { fill: "var(--inkSoft)", fontSize: 12 }, tickLine: false, axisLine: false };

export const TOOLTIP = {
  cursor: { fill: "var(--muted)" },
  contentStyle: { background: "var(--surface)", border: "1px solid var(--line)", borderRadius: 8, fontSize: 13 },
  itemStyle: { color: "var(--ink)" },
};
