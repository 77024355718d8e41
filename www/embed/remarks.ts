// The remarks on a snippet's errors, and the mends that they offer. They are fetched at the first error.
import { loadAdvice } from "../advice/load";
import { prose } from "../advice/prose";
import { loadPart } from "../parts";
import { complete } from "../shell/job";
import type { Offer, Snippets } from "../wasm/tali";
import type { Mend, Remark } from "./result";

const LONGEST_TRIAL_MS = 1000;

/** The mends among these offers that pass their trial. */
async function mendsOf(snippets: Snippets, offers: Offer[]): Promise<Mend[]> {
  const candidates = offers.flatMap((offer) => {
    const text = snippets.mended_text(offer);
    return text !== undefined && "label" in offer ? { offer, label: prose(offer.label), text } : [];
  });
  const job = snippets.mend_trials(candidates.map(({ offer }) => offer));
  const passed = job && (await complete(job, { mostMs: LONGEST_TRIAL_MS }));
  return candidates.filter((_, index) => passed?.includes(index));
}

export async function load(): Promise<(snippets: Snippets) => Remark[]> {
  const [advice] = await Promise.all([loadAdvice(), loadPart("tools")]);
  return (snippets) => {
    const remarker = new advice.Remarker();
    const remarks = snippets.failed_lines().flatMap((facts) => remarker.remarks_on(facts));
    remarker.free();
    return remarks.map(({ text, offers }) => ({ words: prose(text), mends: mendsOf(snippets, offers) }));
  };
}
