// The libraries in the page: fetched in parts, and with tasks that run behind the prompt.
import { expect, test } from "./fixtures";

test("tasks show their stacks, run on while the visitor types and after a reload, and Stop halts them", async ({
  forth,
}) => {
  const tasks = forth.page.getByLabel("Each task's stack");
  await forth.open();
  await forth.run("require tasks.fs variable n : tick 111 222 begin 1 n +! 5 ms again ;");
  await forth.enter("assign tick 3 to-task 3 activate 7 8");
  await expect(tasks).toContainText(/Task 3\s*111 222/);
  await forth.enter("n @ 50 ms n @ < .");
  await forth.expectText(/< \. -1 {2}ok$/);
  await forth.expectStack([7, 8]);

  await forth.saved();
  await forth.reload();
  await forth.enter("+ . n @ 50 ms n @ < .");
  await forth.expectText(/< \. 15 -1 {2}ok$/);

  await forth.press("Stop");
  await forth.expectText(/User interrupt/);
  await forth.run("n @ 50 ms n @ = .");
  await forth.expectText(/= \. -1 {2}ok$/);
});

test("an example that needs a library runs from the menu", async ({ forth }) => {
  await forth.open();
  await forth.press("Examples");
  await forth.page.getByRole("button", { name: /^Calendar/ }).click();
  await forth.expectText(/27 28 29/);
});
