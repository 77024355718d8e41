// The breakpoints that watch memory are named as src/forth/stepping/watches.rs says.

const PREFIX = "watch ";

export const watchOn = (name: string): string => PREFIX + name.toLowerCase();

/** Nothing for any other kind of breakpoint. */
export const watchedBy = (breakpoint: string): string | undefined =>
  breakpoint.startsWith(PREFIX) && !breakpoint.includes(" ", PREFIX.length)
    ? breakpoint.slice(PREFIX.length)
    : undefined;
