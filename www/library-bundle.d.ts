/** The paths under forth_code/ of the files in each bundle. tools/libraries-plugin.js makes these modules. */
declare module "virtual:library-names" {
  export const names: Record<"common" | "media" | "fig" | "tasks", string[]>;
}

/** The texts of a bundle's files by their paths, without the comments that fill a line. */
declare module "virtual:libraries-*" {
  export const texts: Record<string, string>;
}
