import axe from "axe-core";

/** What axe finds in these parts of the page, in both themes. `impacts` may name the only ones that count. */
export async function faultsIn(page, include, impacts = undefined) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const faults = [];
  // The themes differ only in colour, so the second needs only the rules about that.
  for (const [colorScheme, runOnly] of [["dark"], ["light", ["color-contrast", "link-in-text-block"]]]) {
    await page.emulateMedia({ colorScheme });
    const violations = await page.evaluate(
      async ([include, runOnly]) => {
        // The console takes its new colours in one frame, and is drawn in the next.
        for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
        for (const animation of document.getAnimations()) animation.finish();
        return (await window.axe.run({ include }, { runOnly, resultTypes: ["violations"] })).violations;
      },
      [include, runOnly],
    );
    for (const { id, nodes } of violations.filter(({ impact }) => impacts?.includes(impact) ?? true))
      faults.push(...nodes.map(({ target, failureSummary }) => `${colorScheme} ${id} ${target} ${failureSummary}`));
  }
  return faults;
}
