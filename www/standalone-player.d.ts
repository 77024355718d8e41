/** The player as one page, cut where Export adds to its head. tools/standalone-plugin.js makes this module. */
declare module "virtual:standalone-player" {
  const halves: [string, string];
  export default halves;
}
