/** The paths under forth_code/ of the files in each bundle. tools/libraries-plugin.js makes these modules. */
declare module "virtual:library-names" {
  export const mediaNames: string[];
  export const otherNames: string[];
}

/** The texts of graphics and sound by their paths, without the comments that fill a line. */
declare module "virtual:media-libraries" {
  export const texts: Record<string, string>;
}

/** The same for every other library, and for the words that load themselves. */
declare module "virtual:other-libraries" {
  export const texts: Record<string, string>;
}
