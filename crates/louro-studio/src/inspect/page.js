"use strict";

const element = (id) => document.getElementById(id);
const sounds = new Map(JSON.parse(element("sounds").text).map((sound) => [`${sound.phones}`, sound]));
const [firstMenu, secondMenu, player] = ["first", "second", "player"].map(element);
const cells = [...element("grid").tBodies[0].rows].map((row) => [...row.cells].slice(1));
let chosen = cells[0][0];

/** Shows a diphone's best unit, and makes its cell the grid's one tab stop. */
function choose(first, second) {
  chosen.tabIndex = -1;
  chosen.removeAttribute("aria-selected");
  chosen = cells[first][second];
  chosen.tabIndex = 0;
  chosen.setAttribute("aria-selected", "true");
  firstMenu.selectedIndex = first;
  secondMenu.selectedIndex = second;

  const names = [firstMenu.value, secondMenu.value];
  const sound = sounds.get(`${[first, second]}`);
  const canvas = element("spectrogram");
  element("description").textContent = sound?.description ?? `${names.join(" then ")}: not recorded.`;
  canvas.getContext("2d").clearRect(0, 0, canvas.width, canvas.height);
  canvas.setAttribute("aria-label", "No spectrogram");
  if (sound) {
    player.src = `data:audio/wav;base64,${sound.wav}`;
    draw(canvas, sound, names);
  } else {
    player.removeAttribute("src");
    player.load();
  }
}

function play() {
  // Choosing another unit interrupts this one, which is no error.
  if (player.hasAttribute("src")) player.play().catch(() => {});
}

/** The rate and the samples of a 16-bit WAV file with the plain 44-byte header. */
function decode(base64) {
  const view = new DataView(Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)).buffer);
  const samples = Array.from({ length: (view.byteLength - 44) / 2 }, (_, i) => view.getInt16(44 + 2 * i, true));
  return { rate: view.getUint32(24, true), samples };
}

/** The level in decibels of `bins` frequencies around one sample, by Goertzel's recurrence. */
function spectrum(samples, centre, length, bins) {
  const frame = Array.from({ length }, (_, i) => {
    const at = centre - (length >> 1) + i;
    const emphasised = (samples[at] ?? 0) - 0.95 * (samples[at - 1] ?? 0);
    return emphasised * Math.sin((Math.PI * i) / length) ** 2;
  });
  return Array.from({ length: bins }, (_, bin) => {
    const gain = 2 * Math.cos((Math.PI * (bin + 0.5)) / bins);
    let last = 0;
    let before = 0;
    for (const value of frame) {
      const next = value + gain * last - before;
      before = last;
      last = next;
    }
    return 10 * Math.log10(last * last + before * before - gain * last * before + 1);
  });
}

function draw(canvas, sound, names) {
  const [columns, bins, windowSeconds, rangeDecibels] = [160, 100, 0.007, 55];
  const { rate, samples } = decode(sound.wav);
  const context = canvas.getContext("2d");
  const levels = Array.from({ length: columns }, (_, column) =>
    spectrum(samples, Math.round(((column + 0.5) * samples.length) / columns), Math.round(windowSeconds * rate), bins));
  const loudest = Math.max(...levels.map((column) => Math.max(...column)), rangeDecibels);
  const [width, height] = [canvas.width / columns, canvas.height / bins];
  levels.forEach((column, x) => column.forEach((level, y) => {
    context.fillStyle = `hsl(0 0% ${Math.min(100, (100 * (loudest - level)) / rangeDecibels)}%)`;
    context.fillRect(x * width, canvas.height - (y + 1) * height, width, height);
  }));

  const boundary = (canvas.width * sound.boundary_s * rate) / samples.length;
  context.fillStyle = "#b3261e";
  context.fillRect(boundary - 1, 0, 2, canvas.height);
  Object.assign(context, { font: "bold 24px sans-serif", textAlign: "center", strokeStyle: "#fff", lineWidth: 5 });
  [boundary / 2, (boundary + canvas.width) / 2].forEach((x, i) => {
    context.strokeText(names[i], x, 26);
    context.fillText(names[i], x, 26);
  });
  const milliseconds = (seconds) => Math.round(1000 * seconds);
  element("top").textContent = rate / 2;
  canvas.setAttribute("aria-label", `Spectrogram of ${names.join(" then ")}, ` +
    `${milliseconds(samples.length / rate)} ms long, with the boundary at ${milliseconds(sound.boundary_s)} ms`);
}

const place = (cell) => [cell.parentElement.sectionRowIndex, cell.cellIndex - 1];

element("grid").addEventListener("keydown", (event) => {
  const [row, column] = place(event.target);
  const last = cells.length - 1;
  const target = {
    ArrowUp: [row - 1, column], ArrowDown: [row + 1, column],
    ArrowLeft: [row, column - 1], ArrowRight: [row, column + 1],
    PageUp: [0, column], PageDown: [last, column], Home: [row, 0], End: [row, last],
    Enter: [row, column], " ": [row, column],
  }[event.key];
  if (!target || event.altKey || event.metaKey) return;
  event.preventDefault();
  choose(...target.map((index) => Math.min(Math.max(index, 0), last)));
  chosen.focus();
  if (event.key === "Enter" || event.key === " ") play();
});

element("grid").addEventListener("click", ({ target }) => {
  if (!target.matches("tbody td")) return;
  choose(...place(target));
  play();
});

element("worst").addEventListener("click", ({ target }) => {
  if (!target.matches("button")) return;
  choose(Number(target.dataset.first), Number(target.dataset.second));
  play();
});

document.forms[0].addEventListener("change", () => choose(firstMenu.selectedIndex, secondMenu.selectedIndex));
document.forms[0].addEventListener("submit", (event) => {
  event.preventDefault();
  play();
});

const all = [...sounds.values()];
choose(...((all.find((sound) => !sound.phones.includes(0)) ?? all[0])?.phones ?? [0, 0]));
