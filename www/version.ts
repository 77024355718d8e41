// tools/check-release.sh holds the npm package's version to the crate's.
export { version } from "../package.json";
