// The main path in WebKit, which is Safari's engine.
import { expect, fileLink, test } from "./fixtures";
import { withWebKit } from "./webkit";

const ENTER = "\uE007";

test("in WebKit a newcomer computes, saves, steps, runs a file and plays a link", async ({ site }) => {
  test.skip(process.platform !== "linux", "WebKitGTK runs only on Linux");
  await withWebKit(async (send) => {
    const inPage = (script, ...args) => send("execute/sync", { script: `return (${script})(...arguments)`, args });
    const element = async (xpath) => {
      let found = [];
      const look = async () => (found = await send("elements", { using: "xpath", value: xpath }));
      await expect.poll(look, xpath).not.toEqual([]);
      return Object.values(found[0])[0];
    };
    const press = async (name) => send(`element/${await element(`//button[.="${name}"]`)}/click`, {});
    const type = (text) => {
      const actions = [...text].flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value })));
      return send("actions", { actions: [{ type: "key", id: "keys", actions }] });
    };
    const enter = async (line) => {
      await element("//body[@data-activity='prompt']");
      await type(line + ENTER);
    };
    const cells = () => [...document.querySelectorAll("[data-testid=stack-cell]")].map((it) => +it.dataset.value);
    const expectStack = (...values) => expect.poll(async () => (await inPage(cells)).reverse()).toEqual(values);

    await send("window/rect", { width: 1366, height: 800 });
    await send("url", { url: site.url });
    await enter(": sq dup * ; 7 sq");
    await expectStack(49);
    await enter("1 block c! update flush 0");
    await expectStack(0);
    await element("//*[@id='save-state'][@data-state='saved']");
    await send("refresh", {});
    await enter("drop 1 block c@ sq");
    await expectStack(2401);

    await press("Stepper");
    await element("//*[@id='panel-step'][not(@hidden)]");
    await enter("3 swap");
    await element("//mark[.='3']");
    await press("Step");
    await expectStack(2401, 3);
    await press("Back");
    await expectStack(2401);
    await press("Stepper");
    await expectStack(3, 2401);

    await press("Editor");
    await press("main.fs");
    await element("//*[contains(@class, 'cm-focused')]");
    await type("6 7 *");
    await press("Run");
    await expectStack(42);
    await press("Lessons");
    await element("//*[.='The stack']");

    const source = "require graphics hrg clg 5 ink 0 0 320 200 box";
    await send("url", { url: `${site.url}${fileLink(source)}&run=include%20main.fs&play` });
    await element("//*[@id='player']//canvas");
    const isGreen = () => {
      const canvas = document.querySelector("#player canvas");
      const [red, green] = canvas.getContext("2d").getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data;
      return green > red + 40;
    };
    await expect.poll(() => inPage(isGreen)).toBe(true);
    await press("See the source");
    await element("//*[contains(@class, 'cm-line')][contains(., 'box')]");
    expect(await inPage(() => document.querySelector(".notice.error[data-testid]")?.textContent ?? "")).toBe("");
  });
});
