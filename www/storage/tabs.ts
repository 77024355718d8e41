// Finds out which visits are still open in other tabs. Web Locks would do, but a plain http://
// address has none.
import type { Name } from "./database";

/** A tab that answers later is taken for closed. Its buffer is then copied, which loses nothing. */
const ANSWER_MS = 200;

const channelOf = (visit: Name): BroadcastChannel => new BroadcastChannel(`tali-playground visit ${visit}`);

/** Returns the function that stops answering. */
export function answerRollCalls(visit: Name): () => void {
  const channel = channelOf(visit);
  channel.onmessage = ({ data }) => data === "open?" && channel.postMessage("open");
  return () => channel.close();
}

export async function stillOpen(visits: Name[]): Promise<Set<Name>> {
  const open = new Set<Name>();
  const ask = async (visit: Name): Promise<void> => {
    const channel = channelOf(visit);
    await new Promise((resolve) => {
      channel.onmessage = ({ data }) => data === "open" && resolve(open.add(visit));
      channel.postMessage("open?");
      setTimeout(resolve, ANSWER_MS);
    });
    channel.close();
  };
  await Promise.all(visits.map(ask));
  return open;
}
