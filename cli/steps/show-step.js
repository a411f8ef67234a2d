// The files of this folder also show the install, on the system's Node, so they are plain JavaScript with no dependencies.
const FRAMES = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const FRAME_MS = 100;
const ERASE_REST_OF_LINE = "\x1b[K";
const COLOURS = { red: 31, green: 32, grey: 90 };

/** Standard output is left to what programs read: a link, a report, the server's log. */
const { stderr } = process;

/**
 * @param {keyof typeof COLOURS} colour
 * @param {string} text
 * @returns {string}
 */
const paint = (colour, text) => (process.env.NO_COLOR ? text : `\x1b[${COLOURS[colour]}m${text}\x1b[39m`);

/**
 * Names a step while it runs: in a live line with its time on a terminal, and in one plain line anywhere else.
 * @template T
 * @param {string} name
 * @param {() => Promise<T>} work
 * @param {AbortSignal} [stop] Tells a step that was cut short from one that failed.
 * @returns {Promise<T>}
 */
export async function showStep(name, work, stop) {
  if (!stderr.isTTY || process.env.TERM === "dumb") {
    stderr.write(`${name}…\n`);
    return work();
  }

  const began = performance.now();
  /** @type {(mark: string, end: string) => void} */
  const draw = (mark, end) => {
    const note = stop?.aborted ? "stopping" : `${Math.round((performance.now() - began) / 1000)} s`;
    stderr.write(`\r${mark} ${name} ${paint("grey", note)}${ERASE_REST_OF_LINE}${end}`);
  };
  let frame = 0;
  // The cursor waits at the start of the line, so that a line of the server's log takes its place.
  const spin = () => draw(FRAMES.charAt(frame++ % FRAMES.length), "\r");
  spin();
  const timer = setInterval(spin, FRAME_MS);
  let mark = paint("red", "✗");
  try {
    const result = await work();
    mark = paint("green", "✓");
    return result;
  } finally {
    clearInterval(timer);
    draw(stop?.aborted ? "-" : mark, "\n");
  }
}
