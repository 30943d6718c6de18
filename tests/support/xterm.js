// Reads [{size, output}] as JSON, and writes what @xterm/headless shows and answers for each.
const { Terminal } = require("@xterm/headless");
const { Unicode11Addon } = require("@xterm/addon-unicode11");

const MODES = ["Bold", "Dim", "Italic", "Underline", "Blink", "Inverse", "Invisible", "Strikethrough"];

function color(cell, layer) {
  const value = cell[`get${layer}Color`]();
  if (cell[`is${layer}Default`]()) return -1;
  return cell[`is${layer}RGB`]() ? [value >> 16, (value >> 8) & 255, value & 255] : value;
}

async function show({ size: [rows, cols], output }) {
  const terminal = new Terminal({ rows, cols, scrollback: 0, allowProposedApi: true, logLevel: "off" });
  terminal.loadAddon(new Unicode11Addon());
  terminal.unicode.activeVersion = "11";
  let answers = "";
  terminal.onData((data) => (answers += data));
  await new Promise((done) => terminal.write(output, done));
  const screen = terminal.buffer.active;
  const cells = Array.from({ length: rows }, (_, y) =>
    Array.from({ length: cols }, (_, x) => {
      const cell = screen.getLine(screen.baseY + y).getCell(x);
      const text = cell.getWidth() ? cell.getChars() || " " : "";
      return [text, color(cell, "Fg"), color(cell, "Bg"), MODES.map((mode) => Boolean(cell[`is${mode}`]()))];
    }),
  );
  return { cells, cursor: [screen.cursorY, Math.min(screen.cursorX, cols - 1)], answers };
}

Promise.all(JSON.parse(require("fs").readFileSync(0, "utf8")).map(show)).then((all) => console.log(JSON.stringify(all)));
