// Draws what NyquistPlot.java describes, and works the slider of TuningSection.java.

function circle(plot, [x, y, radius]) {
  return Array.from({ length: 72 }, (_, k) => (k * Math.PI) / 36)
    .map((angle) => pixel(plot, [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]));
}

function drawNyquist(figure) {
  const { across, up, circles, curves, points } = embedded(figure);
  const shapes = (plot) => clipped(plot, () => {
    circles.forEach((set) => set.circles.forEach((one) => paint(plot.ctx, ink(set.ink), circle(plot, one), true)));
    curves.forEach((curve) => paint(plot.ctx, ink(curve.ink), curve.x.map((x, k) => pixel(plot, [x, curve.y[k]]))));
    points.forEach((point) => paintPoint(plot.ctx, ink(point.ink), pixel(plot, point.at)));
  });
  mount(figure, { x: "LINEAR", y: "LINEAR" }, {
    series: [{}, { paths: () => null, points: { show: false } }],
    scales: { x: { time: false, range: across }, y: { range: up } },
    cursor: { show: false },
    hooks: { draw: [shapes] },
  }, [across, up]);
}

/** Shows the one tuning that the slider stands at. The others keep their place, and so their plots. */
function workSlider(slider) {
  const show = () => {
    const panels = [...document.querySelector(".tunings").children];
    panels.forEach((panel, k) => panel.classList.toggle("off", k !== slider.valueAsNumber));
    const { figures, spoken } = panels[slider.valueAsNumber].dataset;
    const values = figures.split("|");
    document.querySelectorAll(".figures dd").forEach((figure, k) => {
      figure.firstChild.textContent = values[2 * k];
      figure.lastChild.textContent = values[2 * k + 1];
    });
    slider.setAttribute("aria-valuetext", spoken);
    document.querySelectorAll(".copy button").forEach((button) => (button.textContent = "Copy"));
  };
  slider.addEventListener("input", show);
  show();
}

function workCopyButton(button) {
  button.addEventListener("click", () => {
    const gains = button.previousElementSibling;
    getSelection().selectAllChildren(gains);
    navigator.clipboard?.writeText(gains.textContent).then(() => (button.textContent = "Copied"), () => {});
  });
}

document.querySelectorAll(".nyquist").forEach(drawNyquist);
document.querySelectorAll(".slider input").forEach(workSlider);
document.querySelectorAll(".copy button").forEach(workCopyButton);
