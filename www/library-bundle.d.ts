/** The paths of the libraries' files under forth_code/. tools/libraries-plugin.js makes both modules. */
declare module "virtual:library-names" {
  export const names: string[];
}

/** Their texts, in the same order, without the comments that fill a line. */
declare module "virtual:libraries" {
  export const texts: string[];
}
