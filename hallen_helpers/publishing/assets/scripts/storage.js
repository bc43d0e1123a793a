// The script of storage.htm, which keeps the list of finished lessons for progress.js.
addEventListener("message", ({source, data: {course, lesson, done}}) => {
  if (source !== parent) return;
  const key = `hallen finished: ${course}`;
  try {
    const finished = new Set(localStorage.getItem(key)?.split("\n"));
    if (lesson) {
      finished[done ? "add" : "delete"](lesson);
      localStorage.setItem(key, [...finished].join("\n"));
    }
    parent.postMessage({finished: [...finished], canKeep: true}, "*");
  } catch {
    parent.postMessage({finished: [], canKeep: false}, "*");
  }
});
