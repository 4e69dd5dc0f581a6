// Stands in for Material's search worker, whose index cannot split Chinese without a dictionary on the server.
import { Search, type Section } from "./search";

// The message types of Material's protocol.
const [SETUP, READY, QUERY, RESULT] = [0, 1, 2, 3] as const;

type Request = { type: typeof SETUP; data: { docs: Section[] } } | { type: typeof QUERY; data: string };

// On a site with versions Material knows only the root, which has no index. The view's own is then named in the query.
const view = new URLSearchParams(location.search).get("view");

let search = new Search([]);

async function sectionsOf(name: string): Promise<Section[]> {
  const response = await fetch(new URL(`../../${name}/search/search_index.json`, location.href));
  const { docs } = (await response.json()) as { docs: Section[] };
  return docs.map((section) => ({ ...section, location: `${name}/${section.location}` }));
}

addEventListener("message", async ({ data: request }: MessageEvent<Request>) => {
  if (request.type === SETUP) {
    search = new Search(view ? await sectionsOf(view) : request.data.docs);
    postMessage({ type: READY });
  } else if (request.type === QUERY) {
    postMessage({ type: RESULT, data: { items: search.find(request.data) } });
  }
});
