// What the tests of the views share.
import { faultsIn } from "./accessibility";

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

export const faultsInViews = (page) => faultsIn(page, ["#dock-views", "#dock-right"]);
