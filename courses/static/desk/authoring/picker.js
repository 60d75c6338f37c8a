// Ticked problems are remembered, in order, while the list is searched and filtered.

export function startPicker(form) {
  const key = `graetz-ticked:${location.pathname}`;
  const boxes = [...document.querySelectorAll("[name=problems]:enabled")];
  const ticked = new Set(remembered(key));
  for (const box of boxes) {
    if (box.checked) ticked.add(box.value);
    box.checked = ticked.has(box.value);
    box.addEventListener("change", () => {
      ticked[box.checked ? "add" : "delete"](box.value);
      remember(key, [...ticked]);
      update();
    });
  }

  function update() {
    const into = form.elements.into.value;
    form.querySelector("#ticked").textContent = `${ticked.size} ticked`;
    form.querySelector("[data-for-pool]").hidden = into !== "new";
    form.querySelector("[data-not-for-old-pool]").hidden = into !== "" && into !== "new";
  }

  form.addEventListener("change", update);
  form.addEventListener("formdata", ({ formData }) => {
    formData.delete("problems");
    ticked.forEach((id) => formData.append("problems", id));
    remember(key, []);
  });
  update();
}

function remembered(key) {
  try {
    return JSON.parse(sessionStorage.getItem(key)) ?? [];
  } catch {
    return [];
  }
}

function remember(key, ids) {
  try {
    sessionStorage.setItem(key, JSON.stringify(ids));
  } catch {
    // Without storage, ticks last as long as the page.
  }
}
