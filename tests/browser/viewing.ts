// What the tests of the views share.
import axe from "axe-core";

export async function openView(forth, name) {
  await forth.press("Views");
  await forth.page.locator("#menu-views").getByRole("button", { name }).click();
  const view = forth.page.getByRole("region", { name, exact: true });
  await view.waitFor();
  return view;
}

/** Opens the stepper, enters the line, and takes so many steps. */
export async function stepTo(forth, line, steps) {
  await forth.press("Stepper");
  await forth.page.locator("#panel-step").waitFor();
  await forth.enter(line);
  await forth.page.locator("#panel-step mark").waitFor();
  for (let step = 0; step < steps; step++) await forth.page.keyboard.press("PageDown");
}

/** All that axe finds in the views and the stack, in both themes. */
export async function faultsInViews(page) {
  await page.evaluate(axe.source);
  const faults = [];
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => {
      for (const animation of document.getAnimations()) animation.finish();
      return window.axe.run({ include: ["#dock-views", "#dock-right"] }, { resultTypes: ["violations"] });
    });
    for (const { id, nodes } of violations)
      faults.push(...nodes.map(({ target, failureSummary }) => `${colorScheme} ${id} ${target} ${failureSummary}`));
  }
  return faults;
}
