// Stands in for Material's search worker, whose index cannot split Chinese without a dictionary on the server.
import { Search, type Section } from "./search";

// The message types of Material's protocol.
const [SETUP, READY, QUERY, RESULT] = [0, 1, 2, 3] as const;

type Request = { type: typeof SETUP; data: { docs: Section[] } } | { type: typeof QUERY; data: string };

let search = new Search([]);

addEventListener("message", ({ data: request }: MessageEvent<Request>) => {
  if (request.type === SETUP) {
    search = new Search(request.data.docs);
    postMessage({ type: READY });
  } else if (request.type === QUERY) {
    postMessage({ type: RESULT, data: { items: search.find(request.data) } });
  }
});
