// Uploads and downloads, with progress and Cancel. An upload is streamed as it is.
(() => {
  const { HEADERS, address, data, explain, notify, obey } = window.fcm;

  function panel(title, cancel) {
    const element = document.createElement("div");
    element.className = "transfer";
    element.setAttribute("role", "status");
    element.innerHTML = '<strong></strong><progress max="1" aria-label="Progress"></progress><button>Cancel</button>';
    element.querySelector("strong").textContent = title;
    element.querySelector("button").onclick = cancel;
    document.body.append(element);
    return element;
  }

  function upload(kind, file) {
    const largest = data(document.getElementById("frame"), "largest");
    // A file past the limit is not sent. Its size alone gets the server's refusal.
    const request = new XMLHttpRequest();
    const shown = panel(`Uploading ${file.name}`, () => request.abort());
    request.open("POST", address(`upload/${kind}`, { name: file.name, size: file.size }));
    for (const header of Object.entries(HEADERS)) request.setRequestHeader(...header);
    request.responseType = "json";
    request.upload.onprogress = (event) => (shown.querySelector("progress").value = event.loaded / event.total);
    request.upload.onload = () => {
      shown.querySelector("strong").textContent = `Reading ${file.name}`;
      shown.querySelector("progress").removeAttribute("value");
    };
    request.onload = () => obey(request.response ?? { error: explain(request.status) });
    request.onerror = () => notify(explain(0), true);
    request.onloadend = () => shown.remove();
    request.send(file.size > largest ? "" : file);
  }

  function choose(kind) {
    const picker = Object.assign(document.createElement("input"), { type: "file" });
    picker.onchange = () => picker.files.length && upload(kind, picker.files[0]);
    picker.click();
  }

  function save(name, blob) {
    const href = URL.createObjectURL(blob);
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }

  async function fetching(title, path, use) {
    const control = new AbortController();
    const shown = panel(title, () => control.abort());
    try {
      await window.fcm.drained(); // a setting that was just typed must count
      const response = await fetch(address(path), { signal: control.signal });
      if (response.ok) await use(response);
      else notify(explain(response.status), true);
    } catch (error) {
      if (!control.signal.aborted) notify(error instanceof TypeError ? explain(0) : error.message, true);
    } finally {
      shown.remove();
    }
  }

  function download(name) {
    fetching(`Writing ${name}`, `file/${name}`, async (response) => {
      const given = response.headers.get("Content-Disposition")?.match(/filename="?([^";]+)/);
      if (given) save(given[1], await response.blob());
      else notify((await response.json()).error, true);
    });
  }

  function image(name, format) {
    fetching("Drawing the figure", `figure/${name}`, async (response) => {
      const job = await response.json();
      if (job.error) return notify(job.error, true);
      const scale = format === "png" ? job.png_scale : 1;
      const drawn = await window.Plotly.toImage(job.figure, { format, scale, ...job.size });
      let blob = await (await fetch(drawn)).blob();
      if (format === "svg") {
        const sized = (await blob.text()).replace(/width="[^"]*" height="[^"]*"/, job.svg_size);
        blob = new Blob([sized], { type: "image/svg+xml" });
      }
      save(`${job.name}.${format}`, blob);
    });
  }

  // What a dropped file is depends on the page: a table, unless the page asks for something else.
  const wanted = () => {
    const zone = document.querySelector("[data-upload]");
    return zone ? data(zone, "upload") : "table";
  };
  const hasFiles = (event) => event.dataTransfer?.types.includes("Files");
  document.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("dragging");
  });
  document.addEventListener("dragleave", () => document.body.classList.remove("dragging"));
  document.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.remove("dragging");
    const { files } = event.dataTransfer;
    if (files.length === 1) upload(wanted(), files[0]);
    else notify("Drop one file at a time, with all samples in it.", true);
  });
  document.addEventListener("paste", (event) => {
    if (event.target.closest?.("input, textarea") || !document.querySelector(".drop")) return;
    const text = event.clipboardData.getData("text/plain");
    if (text.includes("\n")) upload(wanted(), new File([text], "Pasted cells"));
  });

  Object.assign(window.fcm, { choose, download, image });
})();
