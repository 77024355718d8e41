import { once } from "node:events";
import { createSiteServer } from "../server/site.js";

/** Serves a built site on a free port of loopback, as the npm package would. */
export async function serve(folder) {
  const server = createSiteServer(folder).listen(0, "127.0.0.1");
  await once(server, "listening");
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}
